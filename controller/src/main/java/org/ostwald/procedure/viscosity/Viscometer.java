package org.ostwald.procedure.viscosity;

import java.util.List;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Step;
import org.ostwald.station.RigDescription.Chart;

/** The steps in which the two kinds of viscometer differ. */
sealed interface Viscometer permits GlassViscometer, DropViscometer {
  String title();

  List<Chart> charts();

  /** Tells the plan what was chosen and what it uses, and objects to what cannot be measured. */
  void explain(List<Sample> samples, int repeats);

  Step charge(Plan plan);

  /** Brings the liquid to its temperature; also after an interruption. */
  List<Step> prepare(Sample sample);

  List<Step> measure(Sample sample, int point);
}
