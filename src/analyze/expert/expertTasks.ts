export const expertTasks = {};
