package org.eatf.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eatf.cli.report.SampleTrail.MORNING;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.logging.LogType;

/** The HTML reports, in Chromium. */
class PagesTest extends InBrowser {
    @Test
    void theCallPageStatesFactsAndDecisions() throws IOException {
        open("call", "aaaa1111");

        assertThat(one(".headlines").getText()).containsSubsequence("completed", "2.5 s", "1 min 38 s", "21");
        assertThat(one("#facts").getText()).contains("+15555550100", "35209900176148", "sip:psap@example.net", "cs-1");
        assertThat(one("#events").getText()).contains("source leg ended the release timer ran out");
        assertThat(one("#transfers").getText()).contains("completed 200 40 ms");
    }

    @Test
    void anArrowOpensAndClosesItsOwnMessageByMouseOrKeyboard() throws IOException {
        open("call", "aaaa1111");
        assertThat(visibleMessages()).isEmpty();

        one(".arrow.msc").click();
        assertThat(visibleMessages())
                .singleElement()
                .asString()
                .startsWith("INVITE urn:service:sos SIP/2.0\nVia:")
                .contains("Call-ID: target@", "Content-Length: 89\n\nv=0");

        one("details[open] summary").sendKeys(Keys.ENTER);
        assertThat(visibleMessages()).isEmpty();

        one("#open-all").click();
        assertThat(visibleMessages()).hasSize(21);
    }

    @Test
    void arrowsRunBetweenTheLifelinesOfTheirParties() throws IOException {
        open("call", "aaaa1111");

        assertSpans(".arrow.ue", ".parties .ue", ".parties .eatf");
        assertSpans(".arrow.msc", ".parties .msc", ".parties .eatf");
        assertSpans(".arrow.psap", ".parties .eatf", ".parties .psap");
        assertThat(all(".arrow").subList(0, 4))
                .map(arrow -> arrow.getDomAttribute("class"))
                .containsExactly(
                        "arrow ue right request",
                        "arrow ue left response",
                        "arrow psap right request",
                        "arrow psap left response");
        assertThat(one(".arrow.failure").getText()).isEqualTo("481 Call Does Not Exist BYE");
    }

    @Test
    void theSummaryChartsItsFiguresAndListsDownPeriods() throws IOException {
        open("summary", "--since=2024-03-04 10:00", "--until=2024-03-04 14:00");

        assertThat(all("figure h2"))
                .map(WebElement::getText)
                .containsExactly("Calls", "Transfer success", "Transfer time", "Failure reasons");
        assertThat(tips("#calls"))
                .containsExactly("completed: 1, rejected: 1", "released: 1, failed: 1", "no end yet: 1");
        assertThat(tips("#success")).containsExactly("completed: 50%", "completed: 50%");
        assertThat(tips("#time")).first().isEqualTo("95th percentile: 40 ms, median: 40 ms");
        assertThat(tips("#reasons"))
                .first()
                .isEqualTo("call rejected, 486 Busy Here: 1, transfer refused, 480: no call matches: 1");
        assertThat(one("#outages").getText()).contains("node-a 2024-03-04 10:40:00Z 2024-03-04 10:55:00Z 15 min 0 s");
        assertThat(one("#gaps").getText()).contains("17 records were lost");

        Rectangle firstHour = one("#calls .period").getRect();
        Rectangle outage = one("#calls .outage").getRect();
        assertThat(outage.x).isCloseTo(firstHour.x + firstHour.width * 40 / 60, within(2));
        assertThat(outage.width).isCloseTo(firstHour.width * 15 / 60, within(2));
        assertThat(one("#calls .series.blue rect").getRect().height).isCloseTo(firstHour.height / 2, within(2));
        Rectangle dot = one("#success circle").getRect();
        Rectangle strip = one("#success .period").getRect();
        assertThat(dot.y + dot.height / 2).isCloseTo(strip.y + strip.height / 2, within(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"call cccc", "calls " + MORNING, "transfers", "summary " + MORNING})
    void aCallersTextIsShownAsTextAndThePageLoadsNothing(String report) throws IOException {
        open(report.split(" "));

        assertThat(one("body").getText()).contains(SampleTrail.ODD_TEXT_SHOWN);
        assertThat(all("script, img, link, iframe, object, [src], [href]")).isEmpty();
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
        assertThat(browser.manage().logs().get(LogType.BROWSER)).isEmpty();
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
    }

    private void open(String... arguments) throws IOException {
        browser.get(
                reports.file(Reports.with(arguments, "--format=html")).toUri().toString());
    }

    private static void assertSpans(String arrow, String left, String right) {
        Rectangle shaft = one(arrow).getRect();
        assertThat(shaft.x).isCloseTo(middle(left), within(2));
        assertThat(shaft.x + shaft.width).isCloseTo(middle(right), within(2));
    }

    private static int middle(String selector) {
        Rectangle box = one(selector).getRect();
        return box.x + box.width / 2;
    }

    private static List<?> visibleMessages() {
        return (List<?>) browser.executeScript(
                "return [...document.querySelectorAll('pre')].filter(p => p.checkVisibility()).map(p => p.innerText)");
    }

    /** Each period's figures, without the line that names the period. */
    private static List<String> tips(String chart) {
        return all(chart + " .period title").stream()
                .map(tip -> String.join(
                        ", ", tip.getDomProperty("textContent").lines().skip(1).toList()))
                .toList();
    }

    private static WebElement one(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }
}
