// The price at which one period's demand for care just fills the capacity, in each scenario.
// Several resources are mixed into one, and the mix then turns towards those that are overrun.

import { byteAt, MAX_CARES, MAX_STATES, Period } from './period';
import { blend } from './rows';
import {
  add,
  anyAbove,
  divide,
  larger,
  multiply,
  smaller,
  splat,
  subtract,
  Vector,
  VECTOR_BYTES,
  whereAbove,
} from './vector';

const MOST_CUTS = 10;
/** Dearer than any care is worth, so that every state takes the least that it can. */
const PROHIBITIVE = 1e150;
const TINY = 1e-150;

/** An allowed care, in the register of scenarios at hand. */
@unmanaged
class Offer {
  /** For its whole group: the worth, and what it takes of the mix. */
  worth: Vector;
  use: Vector;
  cell: i32;
  /** After the last offer of its state. */
  end: usize;
}

const OFFER_BYTES: usize = 48;
const offers = memory.data(MAX_STATES * MAX_CARES * 48, 16);
let offersEnd: usize = 0;

/** The totals of the offers that are best at one price. */
@unmanaged
class Demand {
  price: Vector;
  worth: Vector;
  use: Vector;
}

const over = changetype<Demand>(memory.data(48, 16));
const under = changetype<Demand>(memory.data(48, 16));
const trial = changetype<Demand>(memory.data(48, 16));

function readOffers(period: Period, table: usize, people: usize, mix: usize): void {
  let at = offers;
  for (let state = 0; state < period.stateCount; state++) {
    const cares = byteAt(period.allowed, state);
    const end = at + (popcnt(cares) as usize) * OFFER_BYTES;
    const count = load<Vector>(period.row(people, state));
    for (let rest = cares; rest !== 0; rest &= rest - 1, at += OFFER_BYTES) {
      const offer = changetype<Offer>(at);
      const cell = period.cell(state, ctz(rest));
      let use = splat<f64>(0);
      for (let resource = 0; resource < period.resourceCount; resource++) {
        use = add<f64>(
          use,
          multiply<f64>(
            splat<f64>(period.useOf(resource, cell)),
            load<Vector>(period.row(mix, resource)),
          ),
        );
      }
      offer.worth = multiply<f64>(count, load<Vector>(period.row(table, cell)));
      offer.use = multiply<f64>(count, use);
      offer.cell = cell;
      offer.end = end;
    }
  }
  offersEnd = at;
}

function netWorth(offer: Offer, price: Vector): Vector {
  return subtract<f64>(offer.worth, multiply<f64>(price, offer.use));
}

function findDemand(demand: Demand, price: Vector): void {
  let allWorth = splat<f64>(0);
  let allUse = allWorth;
  for (let at = offers; at < offersEnd;) {
    const first = changetype<Offer>(at);
    let worth = first.worth;
    let use = first.use;
    let best = netWorth(first, price);
    for (at += OFFER_BYTES; at < first.end; at += OFFER_BYTES) {
      const offer = changetype<Offer>(at);
      const net = netWorth(offer, price);
      worth = whereAbove<f64>(net, best, offer.worth, worth);
      use = whereAbove<f64>(net, best, offer.use, use);
      best = larger<f64>(best, net);
    }
    allWorth = add<f64>(allWorth, worth);
    allUse = add<f64>(allUse, use);
  }
  demand.price = price;
  demand.worth = allWorth;
  demand.use = allUse;
}

function replaceWhereAbove(demand: Demand, a: Vector, limit: Vector): void {
  demand.price = whereAbove<f64>(a, limit, trial.price, demand.price);
  demand.worth = whereAbove<f64>(a, limit, trial.worth, demand.worth);
  demand.use = whereAbove<f64>(a, limit, trial.use, demand.use);
}

function spread(): Vector {
  return larger<f64>(subtract<f64>(over.use, under.use), splat<f64>(TINY));
}

/** Narrows `over` and `under` to the two demands on either side of `room`, and gives their price. */
function clearingPrice(room: Vector): Vector {
  const zero = splat<f64>(0);
  findDemand(over, zero);
  if (!anyAbove<f64>(over.use, room)) {
    memory.copy(changetype<usize>(under), changetype<usize>(over), offsetof<Demand>());
    return zero;
  }
  findDemand(under, whereAbove<f64>(over.use, room, splat<f64>(PROHIBITIVE), zero));
  let price = zero;
  for (let cut = 0; cut < MOST_CUTS; cut++) {
    const tie = larger<f64>(divide<f64>(subtract<f64>(over.worth, under.worth), spread()), zero);
    price = whereAbove<f64>(over.use, under.use, tie, zero);
    findDemand(trial, price);
    const inside = smaller<f64>(
      subtract<f64>(over.use, trial.use),
      subtract<f64>(trial.use, under.use),
    );
    if (!anyAbove<f64>(inside, zero)) break;
    replaceWhereAbove(over, trial.use, room);
    replaceWhereAbove(under, room, trial.use);
  }
  return price;
}

/** Adds this share of each group to the cell of `served` that is best for it at `price`. */
function serve(period: Period, people: usize, price: Vector, share: Vector, served: usize): void {
  for (let state = 0, first = offers; state < period.stateCount; state++) {
    const end = changetype<Offer>(first).end;
    let best = netWorth(changetype<Offer>(first), price);
    for (let at = first + OFFER_BYTES; at < end; at += OFFER_BYTES)
      best = larger<f64>(best, netWorth(changetype<Offer>(at), price));
    let left = multiply<f64>(share, load<Vector>(period.row(people, state)));
    for (; first < end; first += OFFER_BYTES) {
      const offer = changetype<Offer>(first);
      const taken = whereAbove<f64>(best, netWorth(offer, price), splat<f64>(0), left);
      const cell = period.row(served, offer.cell);
      store<Vector>(cell, add<f64>(load<Vector>(cell), taken));
      left = subtract<f64>(left, taken);
    }
  }
}

function turnMix(period: Period, served: usize, mix: usize, turn: f64): void {
  for (let resource = 0; resource < period.resourceCount; resource++) {
    let use = splat<f64>(0);
    for (let cell = 0; cell < period.stateCount * period.careCount; cell++) {
      use = add<f64>(
        use,
        multiply<f64>(
          splat<f64>(period.useOf(resource, cell)),
          load<Vector>(period.row(served, cell)),
        ),
      );
    }
    const fullness = smaller<f64>(
      divide<f64>(use, splat<f64>(period.limitOf(resource))),
      splat<f64>(2),
    );
    const factor = add<f64>(
      splat<f64>(1),
      multiply<f64>(splat<f64>(turn), subtract<f64>(fullness, splat<f64>(1))),
    );
    const weight = period.row(mix, resource);
    store<Vector>(
      weight,
      multiply<f64>(load<Vector>(weight), larger<f64>(factor, splat<f64>(0.3))),
    );
  }
}

/**
 * Given each cell's worth in `table`, moves `prices` the share `pace` of the way to those that
 * clear the market. Unless `served` is 0, it gets the people whom those prices serve, and `mix`
 * turns by `turn`. Both `prices` and `mix` have a row per resource.
 */
export function clearMarket(
  period: Period,
  table: usize,
  people: usize,
  mix: usize,
  prices: usize,
  pace: f64,
  served: usize,
  turn: f64,
): void {
  if (served !== 0) memory.fill(served, 0, period.row(0, period.stateCount * period.careCount));
  for (let at: usize = 0; at < period.rowBytes; at += VECTOR_BYTES) {
    let room = splat<f64>(TINY);
    let paid = splat<f64>(0);
    for (let resource = 0; resource < period.resourceCount; resource++) {
      const limit = splat<f64>(period.limitOf(resource));
      room = add<f64>(room, multiply<f64>(limit, load<Vector>(period.row(mix + at, resource))));
      paid = add<f64>(paid, multiply<f64>(limit, load<Vector>(period.row(prices + at, resource))));
    }
    readOffers(period, table + at, people + at, mix + at);
    let price = clearingPrice(room);
    if (anyAbove<f64>(under.use, room)) {
      // Even the least care overruns, so the price climbs until earlier periods make way.
      const size = larger<f64>(under.worth, subtract<f64>(splat<f64>(0), under.worth));
      const raised = larger<f64>(add<f64>(paid, paid), multiply<f64>(splat<f64>(0.1), size));
      price = whereAbove<f64>(
        under.use,
        room,
        larger<f64>(price, divide<f64>(raised, under.use)),
        price,
      );
    }
    for (let resource = 0; resource < period.resourceCount; resource++) {
      blend(
        period.row(prices + at, resource),
        1 - pace,
        multiply<f64>(price, load<Vector>(period.row(mix + at, resource))),
      );
    }
    if (served === 0) continue;
    const filling = divide<f64>(subtract<f64>(room, under.use), spread());
    const share = smaller<f64>(larger<f64>(filling, splat<f64>(0)), splat<f64>(1));
    serve(period, people + at, over.price, share, served + at);
    serve(period, people + at, under.price, subtract<f64>(splat<f64>(1), share), served + at);
    if (period.resourceCount > 1) turnMix(period, served + at, mix + at, turn);
  }
}
