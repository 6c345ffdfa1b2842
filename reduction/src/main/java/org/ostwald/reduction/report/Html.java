package org.ostwald.reduction.report;

import java.util.List;

/** Builds markup in which all text is escaped. */
final class Html {
  private Html() {}

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** An element that holds text. */
  static String text(String tag, String classes, String text) {
    return wrap(tag, classes, escape(text));
  }

  /** An element that holds markup. */
  static String wrap(String tag, String classes, String markup) {
    String attribute = classes.isEmpty() ? "" : " class=\"" + classes + "\"";
    return "<" + tag + attribute + ">" + markup + "</" + tag + ">\n";
  }

  /** A table whose cells are markup; without headers, its first column names the rows. */
  static String table(List<String> headers, List<List<String>> rows) {
    var table = new StringBuilder();
    if (!headers.isEmpty()) {
      table.append("<thead><tr>");
      headers.forEach(header -> table.append(text("th", "", header)));
      table.append("</tr></thead>");
    }
    for (List<String> row : rows) {
      table.append("<tr>");
      row.forEach(cell -> table.append(wrap("td", "", cell)));
      table.append("</tr>");
    }
    return wrap("div", "table", wrap("table", headers.isEmpty() ? "facts" : "", table.toString()));
  }

  /** A number with its unit, its powers raised: (4.7 ± 0.1)e-9 m2/s as in print. */
  static String quantity(String text) {
    String typeset =
        escape(text)
            .replaceAll("(?<=[\\d)])e(-?\\d+)", " × 10<sup>$1</sup>")
            .replaceAll("(?<=[ms])([2-6])\\b", "<sup>$1</sup>")
            .replace("Pa.s", "Pa·s")
            .replace("-", "−");
    return "<span class=\"quantity\">" + typeset + "</span>";
  }
}
