package org.eatf.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eatf.cli.report.SampleTrail.BUSY_DAY;
import static org.eatf.cli.report.SampleTrail.MORNING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.eatf.cli.Result;
import org.eatf.cli.tools.Chromium;
import org.eatf.cli.tools.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.print.PageSize;
import org.openqa.selenium.print.PrintOptions;

/** The HTML reports on a phone, in a narrow and a wide window, and on paper. */
class PageLayoutTest extends InBrowser {
    private static final List<Integer> WIDTHS = List.of(390, 700, 1280);

    /** The texts that stand beyond the window, or beyond the cell or the arrow that they belong to. */
    private static final String CUT_OFF = """
            return [...document.querySelectorAll('td, .arrow > span, svg text')].filter(element => {
              const text = document.createRange();
              text.selectNodeContents(element);
              const box = text.getBoundingClientRect();
              return box.left < 0 || box.right > document.documentElement.clientWidth
                  || element.matches('td, span') && box.right > element.getBoundingClientRect().right + 1;
            }).map(element => element.textContent)""";

    private static final String SCROLLING = """
            return [...document.querySelectorAll('html, div')]
                .filter(element => element.scrollWidth > element.clientWidth + 1)
                .map(element => element.tagName + ' ' + element.className)""";

    /** The cells that neither stand under their heading nor repeat it. */
    private static final String WITHOUT_HEADING = """
            return [...document.querySelectorAll('td')].filter(cell => {
              const heading = cell.closest('table').rows[0].cells[cell.cellIndex];
              return heading.checkVisibility()
                  ? heading.getBoundingClientRect().left != cell.getBoundingClientRect().left
                  : getComputedStyle(cell, '::before').content != JSON.stringify(heading.textContent);
            }).map(cell => cell.textContent)""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "calls " + MORNING,
                "transfers",
                "summary " + MORNING,
                "kpi --group-by=service " + MORNING,
                "call aaaa1111",
                "call cccc"
            })
    void everyValueIsInSightWithItsHeadingAtEveryWidth(String report) throws IOException {
        open(report + " --zone=Europe/Vienna");
        assertThat(list("return [...document.querySelectorAll('td')]")).isNotEmpty();

        for (int width : WIDTHS) {
            resize(width);
            assertThat(list(CUT_OFF)).as("cut off at %d px", width).isEmpty();
            assertThat(list(SCROLLING)).as("scrolling at %d px", width).isEmpty();
            assertThat(list(WITHOUT_HEADING)).as("no heading at %d px", width).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"calls " + MORNING, "transfers"})
    void aWideWindowShowsAListAsATable(String report) throws IOException {
        open(report);
        resize(1280);

        assertThat(browser.executeScript("return document.querySelector('th').checkVisibility()"))
                .isEqualTo(true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-04-10", "2024-04-04", "2024-01", "2022-01", "2010-01"})
    void aChartsLabelsKeepTheirSizeAndNeverOverlap(String since) throws IOException {
        open("summary --since=" + since + " --until=" + BUSY_DAY);

        for (int width : WIDTHS) {
            resize(width);
            assertThat(list("""
                            return [...document.querySelectorAll('svg text')].filter(text => text.getBBox().width)
                                .map(text => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().d)"""))
                    .as("sizes at %d px", width)
                    .isNotEmpty()
                    .allMatch(size -> ((Number) size).doubleValue() >= 12);
            assertThat(list("""
                            return [...document.querySelectorAll('#calls text[text-anchor=middle]')]
                                .map(text => text.getBoundingClientRect()).filter(box => box.width)
                                .map((box, i, all) => i ? box.left - all[i - 1].right : null).slice(1)"""))
                    .as("gaps at %d px", width)
                    .hasSizeGreaterThan(width == 390 ? 0 : 1)
                    .allMatch(gap -> ((Number) gap).doubleValue() >= 4);
            assertThat(list(CUT_OFF)).as("cut off at %d px", width).isEmpty();
        }
    }

    @Test
    void eachPrintedPageOfTheLadderNamesTheParties() throws Exception {
        open("call aaaa1111");
        browser.executeScript("document.querySelector('#open-all').click()");

        assertThat(printedPages())
                .filteredOn(page -> page.contains("CSeq:"))
                .hasSizeGreaterThan(2)
                .allSatisfy(page -> assertThat(page).containsPattern("UE +MSC +EATF +PSAP"));
    }

    @Test
    void eachPrintedPageOfAListHasTheHeadingsOfAllColumns() throws Exception {
        open("calls --until=" + BUSY_DAY + "T01:30:00Z");

        assertThat(printedPages())
                .filteredOn(page -> page.contains("urn:"))
                .hasSizeGreaterThan(1)
                .allSatisfy(page -> assertThat(page)
                        .containsPattern("Call +Started +IMEI +Caller +Service +Outcome +Duration +Transfers"));
    }

    private void open(String report) throws IOException {
        browser.get(reports.file((report + " --format=html").split(" ")).toUri().toString());
    }

    private static void resize(int width) throws IOException {
        Chromium.setViewport(browser, width, 900);
        assertThat(browser.executeScript("return innerWidth")).isEqualTo((long) width);
    }

    private static List<?> list(String script) {
        return (List<?>) browser.executeScript(script);
    }

    /** The text of each sheet of A4. */
    private List<String> printedPages() throws Exception {
        PrintOptions options = new PrintOptions();
        options.setPageSize(PageSize.ISO_A4);
        options.setShrinkToFit(false);
        Path pdf = Files.write(
                folder.resolve("page.pdf"),
                Base64.getDecoder().decode(browser.print(options).getContent()));
        Result text = Tools.run(
                new ProcessBuilder(Programs.need("pdftotext").toString(), "-layout", pdf.toString(), "-"), folder);
        assertThat(text.status()).as(text.err()).isZero();
        return List.of(text.out().split("\f"));
    }
}
