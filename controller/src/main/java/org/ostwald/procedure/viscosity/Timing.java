package org.ostwald.procedure.viscosity;

import org.ostwald.procedure.Activity;

/** One efflux: the liquid is drawn up, and timed between the marks. */
interface Timing extends Activity {
  /** The efflux time, once it is over; NaN if a mark's moment was missed. */
  double seconds();
}
