package org.ostwald.method;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ostwald.config.Table;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.units.Unit;
import org.ostwald.signals.Format;
import org.ostwald.station.RigDescription.Field;

/**
 * Turns a plan's lists into its conditions, and numbers their points. A numeric key that lists
 * several values is swept: each is measured at every temperature and pressure. What was added to a
 * run in progress comes last in the numbering, so that no point changes its number.
 */
public final class Schedule {
  public static final int MOST_POINTS = 500;
  private static final int MOST_REPEATS = 50;
  private static final String REPEATS = "repeats";

  /** How the lists of a plan nest. */
  public enum Order {
    /** Every pressure at each temperature. */
    ISOTHERMS,
    /** Every temperature at each pressure. */
    ISOBARS,
    /** As isotherms, but each repeat goes through all of its isotherm before the next. */
    ROUNDS
  }

  private record Place(int stated, int group, double kelvin, double pascals, Table keys) {}

  private final Table table;
  private final List<Field> fields;
  private final List<Table> additions;
  private final List<Place> places = new ArrayList<>();
  private final List<List<Integer>> points = new ArrayList<>();
  private int statedConditions;
  private int lastPoint;

  /**
   * For one plan.
   *
   * @param additions each has {@code repeats}, and either the number of a {@code condition} or the
   *     {@code temperature}, {@code pressure} and swept keys of a new one
   */
  public Schedule(Table table, List<Field> fields, List<Table> additions) {
    this.table = table;
    this.fields = fields;
    this.additions = additions;
  }

  Table table() {
    return table;
  }

  boolean hasAdditions() {
    return !additions.isEmpty();
  }

  /** How many pairs of temperature and pressure the plan itself lists. */
  int statedConditions() {
    return statedConditions;
  }

  List<Condition> conditions(Order order, int usualRepeats) {
    int repeats = table.count(REPEATS, 1, MOST_REPEATS, usualRepeats);
    List<Double> temperatures = list("temperatures", "K");
    List<Double> pressures = list("pressures", "Pa");
    List<Table> sweep = sweep();
    boolean isobars = order == Order.ISOBARS;
    List<Double> outer = isobars ? pressures : temperatures;
    for (int group = 0; group < outer.size(); group++) {
      int first = places.size();
      for (double inner : isobars ? temperatures : pressures) {
        double kelvin = isobars ? inner : outer.get(group);
        double pascals = isobars ? outer.get(group) : inner;
        for (Table keys : sweep) {
          add(
              new Place(statedConditions, group, kelvin, pascals, keys),
              order == Order.ROUNDS ? 1 : repeats);
        }
        statedConditions++;
      }
      for (int round = 1; order == Order.ROUNDS && round < repeats; round++) {
        points.subList(first, points.size()).forEach(own -> own.add(nextPoint()));
      }
    }
    additions.forEach(addition -> apply(addition, repeats));
    return IntStream.range(0, places.size()).mapToObj(this::condition).toList();
  }

  /** The keys of a new condition; empty if the method took no conditions from here. */
  List<Field> conditionKeys() {
    if (places.isEmpty()) {
      return List.of();
    }
    Place last = places.get(places.size() - 1);
    List<Field> keys = new ArrayList<>();
    if (!Double.isNaN(last.kelvin)) {
      keys.add(quantityKey("temperature", "Temperature", "°C", last.kelvin));
    }
    if (!Double.isNaN(last.pascals)) {
      keys.add(quantityKey("pressure", "Pressure, absolute", "MPa", last.pascals));
    }
    keys.addAll(sweptFields().stream().map(Schedule::required).toList());
    String repeats = String.valueOf(points.get(0).size());
    keys.add(Fields.optional(REPEATS, "Repeats", Field.Kind.COUNT, "", repeats));
    return List.copyOf(keys);
  }

  private static Field quantityKey(String key, String label, String unit, double siValue) {
    String example = Format.number(Unit.parse(unit).fromSi(siValue), 6);
    return Fields.required(key, label, Field.Kind.QUANTITY, unit, example);
  }

  private static Field required(Field swept) {
    return Fields.required(swept.key(), swept.label(), swept.kind(), swept.unit(), swept.example());
  }

  /** One NaN where the plan has no such list. */
  private List<Double> list(String key, String siUnit) {
    boolean required =
        fields.stream().anyMatch(field -> field.key().equals(key) && field.required());
    return required || table.has(key) ? table.quantities(key, siUnit) : List.of(Double.NaN);
  }

  private List<Field> sweptFields() {
    return fields.stream().filter(field -> isSetting(field) && table.lists(field.key())).toList();
  }

  /** A number that says how a point is measured, and so one that a sweep could vary. */
  public static boolean isSetting(Field field) {
    return (field.kind() == Field.Kind.QUANTITY || field.kind() == Field.Kind.COUNT)
        && !field.key().equals(REPEATS);
  }

  /** The plan once for each combination of the swept keys' values. */
  private List<Table> sweep() {
    List<Table> views = List.of(table);
    for (Field field : sweptFields()) {
      views = views.stream().flatMap(view -> view.withEachOf(field.key()).stream()).toList();
      if (views.size() > MOST_POINTS) {
        throw tooMany(field.key());
      }
    }
    return views;
  }

  private void apply(Table addition, int usualRepeats) {
    if (addition.has("condition")) {
      List<Integer> own = points.get(addition.count("condition", 1, points.size(), 1) - 1);
      for (int i = addition.count(REPEATS, 1, MOST_REPEATS, 1); i > 0; i--) {
        own.add(nextPoint());
      }
    } else {
      Place last = places.get(places.size() - 1);
      Table keys = table;
      for (Field field : sweptFields()) {
        keys = keys.withValueOf(field.key(), addition);
      }
      double kelvin =
          Double.isNaN(last.kelvin) ? Double.NaN : addition.quantity("temperature", "K");
      double pascals =
          Double.isNaN(last.pascals) ? Double.NaN : addition.quantity("pressure", "Pa");
      add(
          new Place(-1, last.group + 1, kelvin, pascals, keys),
          addition.count(REPEATS, 1, MOST_REPEATS, usualRepeats));
    }
    addition.rejectUnknown();
  }

  private void add(Place place, int repeats) {
    List<Integer> own = new ArrayList<>();
    while (own.size() < repeats) {
      own.add(nextPoint());
    }
    places.add(place);
    points.add(own);
  }

  private int nextPoint() {
    if (++lastPoint > MOST_POINTS) {
      throw tooMany(
          Stream.of(REPEATS, "pressures").filter(table::has).findFirst().orElse("temperatures"));
    }
    return lastPoint;
  }

  private InputException tooMany(String key) {
    return table.invalid(key, "The plan has over " + MOST_POINTS + " points.", "Split it.");
  }

  private Condition condition(int number) {
    Place place = places.get(number);
    List<Condition.Swept> swept =
        sweptFields().stream()
            .map(
                field ->
                    new Condition.Swept(
                        field, place.keys.quantity(field.key(), Unit.parse(field.unit()).siUnit())))
            .toList();
    String label =
        (Double.isNaN(place.kelvin) ? "the room's temperature" : Format.celsius(place.kelvin))
            + (Double.isNaN(place.pascals) ? "" : " and " + Format.pressure(place.pascals))
            + Condition.words(swept);
    return new Condition(
        number,
        place.stated,
        place.group,
        place.kelvin,
        place.pascals,
        swept,
        place.keys,
        label,
        List.copyOf(points.get(number)));
  }
}
