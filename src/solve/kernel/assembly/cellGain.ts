import { Period } from './period';
import {
  add,
  anyAbove,
  larger,
  multiply,
  smaller,
  splat,
  total,
  Vector,
  VECTOR_BYTES,
  whereAbove,
} from './vector';

function addShare(sum: usize, share: f64, people: Vector): void {
  store<Vector>(sum, add<f64>(load<Vector>(sum), multiply<f64>(splat<f64>(share), people)));
}

/**
 * The most that one care for one state can gain in one period, when its head count lies between the
 * rows `fewest` and `most`: the sum over the scenarios, or −∞ if even the fewest overrun a limit.
 * It adds `share` of the people who gain that much to the table `served`.
 */
export function mostCellGain(
  period: Period,
  cell: i32,
  table: usize,
  fewest: usize,
  most: usize,
  share: f64,
  served: usize,
): f64 {
  let places: f64 = Infinity;
  for (let resource = 0; resource < period.resourceCount; resource++) {
    places = min(places, period.limitOf(resource) / period.useOf(resource, cell));
  }
  const fitting = splat<f64>(places);
  const gains = period.row(table, cell);
  const sums = period.row(served, cell);
  const zero = splat<f64>(0);
  let sum = zero;
  let crowd = zero;
  for (let at: usize = 0; at < period.rowBytes; at += VECTOR_BYTES) {
    const gain = load<Vector>(gains + at);
    const low = load<Vector>(fewest + at);
    const people = whereAbove<f64>(gain, zero, smaller<f64>(load<Vector>(most + at), fitting), low);
    sum = add<f64>(sum, multiply<f64>(gain, people));
    crowd = larger<f64>(crowd, low);
    if (share > 0) addShare(sums + at, share, people);
  }
  return anyAbove<f64>(crowd, fitting) ? -Infinity : total<f64>(sum);
}
