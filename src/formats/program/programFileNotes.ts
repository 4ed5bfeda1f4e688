/** Who reads each kind of MPS file. OBJSENSE is an extension of the format. */
export const MPS_NOTES = {
  maximize: 'For HiGHS, CPLEX, Gurobi and SCIP. CBC would minimize it and GLPK refuses it.',
  minimize: 'For any solver, CBC and GLPK too. Its optimum is the total with the sign reversed.',
};
