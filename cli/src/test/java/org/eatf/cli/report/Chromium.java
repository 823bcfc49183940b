package org.eatf.cli.report;

import com.sun.security.auth.module.UnixSystem;
import java.nio.file.Path;
import java.util.logging.Level;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.service.DriverCommandExecutor;

/** The machine's own Chromium, headless and with no use for a network. */
final class Chromium {
    private Chromium() {}

    static RemoteWebDriver start() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.find("chromium", "chromium").toFile())
                .addArguments(
                        "--headless",
                        "--window-size=1280,900",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND");
        if (new UnixSystem().getUid() == 0) {
            // Chromium refuses to start as root with its sandbox.
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        Path driver = Tools.find("chromedriver", "chromium-driver");
        // ChromeDriver's constructor needs Selenium Manager, which the build leaves out.
        return new RemoteWebDriver(
                new DriverCommandExecutor(new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.toFile())
                        .usingAnyFreePort()
                        .build()),
                options);
    }
}
