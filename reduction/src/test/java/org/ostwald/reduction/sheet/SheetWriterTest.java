package org.ostwald.reduction.sheet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ostwald.reduction.units.Quantity;

class SheetWriterTest {
  @Test
  void writesWhatAPersonWouldType() {
    String csv =
        new SheetWriter()
            .key("method", "density")
            .key("temperature", new Quantity(298.15, 0.01), "°C")
            .column("fluid", List.of("water", "sample"))
            .column("pressure", "kPa", new double[] {101_300, Double.NaN})
            .toCsv();
    assertEquals(
        "method,density\ntemperature,25 ± 0.01 °C\n\nfluid,pressure (kPa)\nwater,101.3\nsample,\n",
        csv);
  }

  @Test
  void readsBackWhatItWrote() {
    var pressure = new Quantity(1e5 * Math.PI, Math.E);
    String note = "=HYPERLINK(\"x\"), 1,2-dichloroethane; dry";
    double[] volumes = {1e-6 / 3, 1.016e-6, 0};
    String csv =
        new SheetWriter()
            .key("method", "solubility-pressure")
            .key("note", note)
            .key("pressure", pressure, "mmHg")
            .column("gas volume", "cm3", volumes)
            .toCsv();
    Sheet sheet = SheetReader.parse("point.csv", csv);
    assertTrue(csv.contains("note,\"'=HYPERLINK"), csv);
    assertEquals(note, sheet.text("note"));
    assertEquals(pressure, sheet.quantity("pressure", "Pa"));
    assertArrayEquals(volumes, sheet.column("gas volume").values("m3"), 1e-21);
  }
}
