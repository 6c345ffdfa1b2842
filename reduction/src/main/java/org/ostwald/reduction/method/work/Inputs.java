package org.ostwald.reduction.method.work;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.result.Origin;
import org.ostwald.reduction.sheet.Sheet;
import org.ostwald.reduction.uncertainty.Budget;
import org.ostwald.reduction.uncertainty.Term;
import org.ostwald.reduction.units.Quantity;

/** A sheet's numeric keys, each checked and entered in the budget once, when first asked for. */
public final class Inputs {
  /** The text key that says whether the temperature is that of the bath or of the apparatus. */
  public static final String THERMOMETER = "thermometer";

  private static final double USUAL_ROOM_K = 294.15;

  private final Sheet sheet;
  private final Budget budget;
  private final Map<Key, Term> entered = new EnumMap<>(Key.class);

  public Inputs(Sheet sheet, Budget budget) {
    this.sheet = sheet;
    this.budget = budget;
  }

  public boolean has(Key key) {
    return sheet.has(key.label);
  }

  /** A key that the sheet must have. */
  public Term get(Key key) {
    Term known = entered.get(key);
    return known != null ? known : enter(key, quantity(key));
  }

  /** A key that has an exact value when it is absent. */
  public Term orExactly(Key key, double value) {
    return orElse(key, value, 0);
  }

  /** A key that has this value, with the key's usual uncertainty, when it is absent. */
  public Term orAbout(Key key, double value) {
    return orElse(key, value, key.assumedUncertainty(value));
  }

  public Term orElse(Key key, double value, double assumedUncertainty) {
    return has(key) || entered.containsKey(key)
        ? get(key)
        : remember(key, budget.add(key.label, value, assumedUncertainty, Origin.ASSUMED));
  }

  /** A quantity that was logged: its value is the column's, and its uncertainty the key's. */
  public Term logged(Key key, double value) {
    return enter(key, new Quantity(value, has(key) ? quantity(key).uncertainty() : Double.NaN));
  }

  public Term enter(Key key, Quantity quantity) {
    double value = quantity.value();
    Origin origin = originOf(key);
    if (origin == Origin.PREDICTED && !quantity.hasUncertainty()) {
      throw invalid(
          key,
          "The " + key.label + " is predicted, but has no uncertainty.",
          "Add the model's typical error, such as \"± 15 %\".");
    }
    Term term =
        quantity.hasUncertainty()
            ? budget.add(key.label, value, quantity.uncertainty(), origin)
            : budget.add(key.label, value, key.assumedUncertainty(value), Origin.ASSUMED);
    return remember(key, key == Key.TEMPERATURE ? lessJacketLoss(checked(term)) : term);
  }

  /** Where the sheet says that a key's value came from, if it does. */
  public Optional<String> source(Key key) {
    return has(key) && sheet.has(key.sourceLabel())
        ? Optional.of(sheet.text(key.sourceLabel()))
        : Optional.empty();
  }

  /** What the first word of a key's source makes of its uncertainty. */
  Origin originOf(Key key) {
    return switch (source(key).orElse("").toLowerCase(Locale.ROOT).split("\\P{L}", 2)[0]) {
      case "predicted", "estimated" -> Origin.PREDICTED;
      case "measured" -> Origin.MEASURED;
      case "published", "table" -> Origin.TABLE;
      case "assumed" -> Origin.ASSUMED;
      default -> Origin.STATED;
    };
  }

  /** How the sheet's thermometer compares with a second one, if the sheet says. */
  Optional<ThermometerCheck> thermometerCheck() {
    if (!has(Key.THERMOMETER_DIFFERENCE)) {
      return Optional.empty();
    }
    return Optional.of(
        new ThermometerCheck(
            quantity(Key.THERMOMETER_DIFFERENCE).value(),
            uncertaintyOf(Key.TEMPERATURE),
            uncertaintyOf(Key.THERMOMETER_DIFFERENCE)));
  }

  private double uncertaintyOf(Key key) {
    Quantity given = has(key) ? quantity(key) : Quantity.of(0);
    return given.hasUncertainty() ? given.uncertainty() : key.assumedUncertainty(given.value());
  }

  private Term checked(Term thermometer) {
    double kelvin = thermometerCheck().map(ThermometerCheck::unexplainedKelvin).orElse(0.0);
    return thermometer.plus(
        budget.add(Key.THERMOMETER_DIFFERENCE.label, 0, kelvin, Origin.MEASURED));
  }

  /** An apparatus falls short of its bath by a share of the bath's distance from the room. */
  private Term lessJacketLoss(Term thermometer) {
    boolean inBath =
        sheet.has(THERMOMETER)
            && sheet.choice(THERMOMETER, List.of("bath", "apparatus")).equals("bath");
    if (!inBath && !has(Key.JACKET_LOSS)) {
      return thermometer;
    }
    Term aboveRoom = Term.exact(thermometer.value() - USUAL_ROOM_K);
    return thermometer.minus(orAbout(Key.JACKET_LOSS, 0).times(aboveRoom));
  }

  /** Whether the reduction has asked for the key. */
  public boolean isEntered(Key key) {
    return entered.containsKey(key);
  }

  public Quantity quantity(Key key) {
    return quantity(key, key.unit);
  }

  public Quantity quantity(Key key, String unit) {
    Quantity quantity = sheet.quantity(key.label, unit);
    if (!Key.isSane(quantity.value())) {
      throw invalid(key, "The " + key.label + " is too large.", "Check its power of ten.");
    }
    if (!key.range.holds(quantity.value())) {
      throw invalid(
          key,
          "The " + key.label + " must be " + key.range.wording + ".",
          "Check the value and its unit.");
    }
    return quantity;
  }

  /** An error at the key's place, or at the sheet's if it lacks the key. */
  public InputException invalid(Key key, String problem, String remedy) {
    return new InputException(has(key) ? sheet.place(key.label) : sheet.name(), problem, remedy);
  }

  private Term remember(Key key, Term term) {
    entered.put(key, term);
    return term;
  }
}
