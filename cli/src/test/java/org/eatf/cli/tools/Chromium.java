package org.eatf.cli.tools;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.Command;
import org.openqa.selenium.remote.CommandInfo;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.http.ClientConfig;
import org.openqa.selenium.remote.http.HttpMethod;
import org.openqa.selenium.remote.service.DriverCommandExecutor;

/** The machine's own Chromium, headless. The tests of {@code ear} use it too. */
public final class Chromium {
    private static final String DEVTOOLS = "devTools";

    private Chromium() {}

    public static RemoteWebDriver withoutNetwork() {
        return start("MAP * ~NOTFOUND");
    }

    public static RemoteWebDriver withLoopbackOnly() {
        return start("MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    }

    /** A window cannot be made as narrow as a phone. */
    public static void setViewport(RemoteWebDriver browser, int width, int height) throws IOException {
        Map<String, Object> metrics = Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false);
        browser.getCommandExecutor()
                .execute(new Command(
                        browser.getSessionId(),
                        DEVTOOLS,
                        Map.of("cmd", "Emulation.setDeviceMetricsOverride", "params", metrics)));
    }

    private static RemoteWebDriver start(String resolverRules) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.need("chromium").toFile())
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
                        "--host-resolver-rules=" + resolverRules);
        if (new UnixSystem().getUid() == 0) {
            // Chromium refuses to start as root with its sandbox.
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        Path driver = Programs.need("chromedriver");
        // ChromeDriver's constructor needs Selenium Manager, which the build leaves out.
        return new RemoteWebDriver(
                new DriverCommandExecutor(
                        new ChromeDriverService.Builder()
                                .usingDriverExecutable(driver.toFile())
                                .usingAnyFreePort()
                                .build(),
                        Map.of(DEVTOOLS, new CommandInfo("/session/:sessionId/goog/cdp/execute", HttpMethod.POST)),
                        ClientConfig.defaultConfig()),
                options);
    }
}
