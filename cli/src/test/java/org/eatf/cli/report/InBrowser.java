package org.eatf.cli.report;

import org.eatf.cli.tools.Chromium;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Gives a test class the reports, and one Chromium for all its tests. */
@ExtendWith(Reports.Shared.class)
abstract class InBrowser {
    static RemoteWebDriver browser;
    Reports reports;

    @BeforeEach
    void startOnce(Reports shared) {
        reports = shared;
        if (browser == null) {
            browser = Chromium.withoutNetwork();
        }
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
            browser = null;
        }
    }
}
