/**
 * What version 2 links add to the dictionary: its fields, and the formulas that the editors write.
 * Those links depend on every character, so it never follows their changes.
 */
export const LINK_DICTIONARY_2: string = [
  '"moveRewards":{"":{"moveCosts":{"":{"sampleSizes":{"reviewEvery":"willingnessToPay":20000,"r',
  'ules":[{"state":"","cares":["],"from":1,"to":"laterCapacity":["ownList":[[1,[0,2,null,[1,2,1',
  '],"scenarios":[{"name":"Scenario ","weight":"parameters":{"Best case"Worst case""distributio',
  'n":"uniform""distribution":"normal","sd":IF(OR(AND(MIN(1, MAX(0, EXP(LN(SQRT(INT(MOD(period,',
  ' : odds ratio of : relative risk of Healthy","Well","Sick","Stable","Mild","Moderate","Sever',
  'e","Frail","Acute","Hospital admission mortality deaths a month a quarter Standard care Trea',
  'tment Nurse hours visits places courses "tables":{"lifeTable":[[60,0.01],[65,0.0],[70,0.0],[',
  '75,0.0],[80,0.0],[85,0.1]]},"age":"65 + (period - 1) / 4","CHANCE(LOOKUP(age, lifeTable) / 1',
  '2)","deathRate"Group 1","Group 2"],"Regular care","Special care"],"Capacity"{"model":{"forma',
  't":"headroom-model","version":2,"title":"Untitled model","states":["","absorbingState":"Deat',
  'h","population":1000,"initialMix":[100,"periods":21,"cares":["Usual care",""],"resources":[{',
  '"name":"","capacity":100,"use":{"":1,"unit":"hours"},{"name":"Budget","capacity":000,"use":{',
  '"},"fromCosts":true}],"planKind":"list","costDiscountRate":0.035,"discountRate":0.0,"countin',
  'g":"half-cycle","units":{"reward":"QALYs","period":"quarter","people":"patients","cost":"£"}',
  ',"priority":["],"notes":"","source":"All numbers are invented and illustrative.","question":',
  '"","parameters":{"":{"value":0.2,"distribution":"beta","low":0.1,"high":0.3,"label":", a yea',
  'r"},"":{"value":40,"distribution":"gamma","low":_effect":{"value":0.7,"distribution":"lognor',
  'mal","low":0.55,"high":0.9,"label":": hazard ratio of ","source":"","slider":{"min":0,"max":',
  '1}},"estimates":{"cares":{"Usual care":{"transitions":{"":{"":"RESCALE(0.2, 1 / 4)","Death":',
  '"RESCALE(0.0 * (1.03 ^ ((period - 1) / 4)), 1 / 12)"}},"rewards":{"":"0.8 / 4"}},"costs":{"}',
  '}},"finalRewards":{"},"arrivals":{"}},"recipe":{"kind":"noise","count":100,"seed":1,"noise":',
  '0,"finalRewards":"nominal","paired":true}},"list":[[20,[1,1],[0,1],[2,1],[1,2,1],[0,2,1],[2,',
  '2,1]]]}',
].join('');
