package org.eatf.ear.console;

import com.sun.security.auth.module.UnixSystem;
import java.time.Duration;
import org.eatf.ear.harness.Tools;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.service.DriverCommandExecutor;

/** The machine's own Chromium, headless, and able to reach loopback only. */
final class Browser {
    private Browser() {}

    static RemoteWebDriver start() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.need("chromium").toFile())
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
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        options.setImplicitWaitTimeout(Duration.ofMinutes(1));
        if (new UnixSystem().getUid() == 0) {
            options.addArguments("--no-sandbox");
        }
        ChromeDriverService driver = new ChromeDriverService.Builder()
                .usingDriverExecutable(Tools.need("chromedriver").toFile())
                .usingAnyFreePort()
                .build();
        return new RemoteWebDriver(new DriverCommandExecutor(driver), options);
    }
}
