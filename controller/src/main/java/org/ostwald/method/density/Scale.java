package org.ostwald.method.density;

import java.util.List;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;

/**
 * What turns a reading into a density at one condition. Steps judge by it; results come from the
 * sheet.
 */
sealed interface Scale {
  /** From the references that {@link Meter#references} names, in that order. */
  static Scale of(List<Reference> references) {
    return references.size() == 1
        ? new OfMeter(references.get(0))
        : new OfTube(references.get(0), references.get(1));
  }

  double kgPerM3(double reading);

  /** False when a reference cannot have been what it was said to be. */
  boolean believable();

  /** Puts the calibration and a sample's readings on a sheet. */
  SheetWriter write(SheetWriter sheet, double[] readings);

  /** The square of the period is linear in the density. */
  record OfTube(Reference gas, Reference water) implements Scale {
    /** Water lengthens the period of even a heavy steel cell by several times this. */
    private static final double LEAST_RATIO = 1.002;

    @Override
    public double kgPerM3(double reading) {
      double low = gas.reading().value();
      double high = water.reading().value();
      double share = (reading * reading - low * low) / (high * high - low * low);
      return gas.kgPerM3().value() + share * (water.kgPerM3().value() - gas.kgPerM3().value());
    }

    @Override
    public boolean believable() {
      return water.reading().value() > LEAST_RATIO * gas.reading().value();
    }

    @Override
    public SheetWriter write(SheetWriter sheet, double[] readings) {
      return sheet
          .key("reference 1 fluid", gas.fluid().word())
          .key("reference 1 density", gas.kgPerM3(), "kg/m3")
          .key("reference 1 period", gas.reading(), "us")
          .key("reference 2 fluid", water.fluid().word())
          .key("reference 2 density", water.kgPerM3(), "kg/m3")
          .key("reference 2 period", water.reading(), "us")
          .column("period", "us", readings);
    }
  }

  /** A meter's own adjustment, corrected by what it shows for water. */
  record OfMeter(Reference water) implements Scale {
    /** One factor cannot put more than this right, since the meter's zero may be off too. */
    private static final double MOST_CORRECTION = 0.0005;

    private double factor() {
      return water.kgPerM3().value() / water.reading().value();
    }

    @Override
    public double kgPerM3(double reading) {
      return factor() * reading;
    }

    @Override
    public boolean believable() {
      return Math.abs(factor() - 1) <= MOST_CORRECTION;
    }

    @Override
    public SheetWriter write(SheetWriter sheet, double[] readings) {
      double spread =
          StrictMath.hypot(water.reading().uncertainty(), water.kgPerM3().uncertainty());
      return sheet
          .key("density scale", new Quantity(factor(), spread / water.reading().value()), "")
          .column("density", "kg/m3", readings);
    }
  }
}
