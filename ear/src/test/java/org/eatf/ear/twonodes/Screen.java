package org.eatf.ear.twonodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.logging.Level;
import org.awaitility.core.ConditionFactory;
import org.eatf.cli.tools.Chromium;
import org.eatf.ear.harness.Login;
import org.eatf.ear.harness.Site;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The console in Chromium, worked by keyboard. A place on it is a CSS selector, or an XPath that begins with a slash. */
final class Screen implements AutoCloseable {
    private final RemoteWebDriver browser = Chromium.withLoopbackOnly();

    static ConditionFactory soon() {
        return await().atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(200))
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(WebDriverException.class);
    }

    /** Begins anew: one tab, with a fresh session. */
    void enter(Site site, Login login) {
        browser.get("about:blank");
        browser.get(site.console().resolve("login/").toString());
        logIn(login);
        expect("#user", login.name());
    }

    void logIn(Login login) {
        type("[name=j_username]", login.name());
        type("[name=j_password]", login.password() + Keys.ENTER);
    }

    void open(Site site, String path) {
        browser.get(site.console() + path);
    }

    String address() {
        return browser.getCurrentUrl();
    }

    /** Returns the tab that it leaves. */
    String newTab() {
        String left = browser.getWindowHandle();
        browser.switchTo().newWindow(WindowType.TAB);
        return left;
    }

    /** Returns the tab that it leaves. */
    String toTab(String tab) {
        String left = browser.getWindowHandle();
        browser.switchTo().window(tab);
        return left;
    }

    void closeTabFor(String other) {
        browser.close();
        browser.switchTo().window(other);
    }

    /** Replaces what the field has. */
    void type(String place, String keys) {
        soon().untilAsserted(() -> find(place).sendKeys(Keys.chord(Keys.CONTROL, "a"), keys));
    }

    void press(String place) {
        soon().untilAsserted(() -> find(place).sendKeys(Keys.ENTER));
    }

    /** To whatever has the focus. */
    void keys(CharSequence... keys) {
        browser.switchTo().activeElement().sendKeys(keys);
    }

    void click(String place) {
        soon().untilAsserted(() -> find(place).click());
    }

    void search(String text) {
        type("#search-text", text + Keys.ENTER);
        expect("h1", "Calls that match", text);
    }

    void expect(String place, String... texts) {
        soon().untilAsserted(() -> assertThat(text(place)).as(place).contains(texts));
    }

    void expectNone(String place) {
        soon().untilAsserted(() -> assertThat(count(place)).as(place).isZero());
    }

    String text(String place) {
        return find(place).getText();
    }

    int count(String place) {
        return browser.findElements(by(place)).size();
    }

    Object run(String script, Object... arguments) {
        return browser.executeScript(script, arguments);
    }

    void assertFitsAPhone() throws IOException {
        Chromium.setViewport(browser, 390, 800);
        Object wider = run("""
                return [...document.querySelectorAll('html, .panel, dialog')]
                    .filter(box => box.scrollWidth > box.clientWidth).map(box => box.outerHTML.slice(0, 100))""");
        Chromium.setViewport(browser, 1280, 900);
        assertThat(wider).as("what is wider than its place").isEqualTo(List.of());
    }

    /** Since the last call: script errors, failed requests, and whatever the content security policy refused. */
    List<String> errors() {
        return browser.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        browser.quit();
    }

    private WebElement find(String place) {
        return browser.findElement(by(place));
    }

    private static By by(String place) {
        return place.startsWith("/") ? By.xpath(place) : By.cssSelector(place);
    }
}
