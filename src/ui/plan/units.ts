export * from '../../wording/units.ts';
