package org.ostwald.hal.testing;

import java.util.Locale;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs each test in a locale that writes decimal commas. */
public final class German implements BeforeEachCallback, AfterEachCallback {
  private Locale before = Locale.getDefault();

  @Override
  public void beforeEach(ExtensionContext context) {
    before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    Locale.setDefault(before);
  }
}
