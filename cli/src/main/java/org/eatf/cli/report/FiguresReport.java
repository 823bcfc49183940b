package org.eatf.cli.report;

import java.time.Clock;
import org.eatf.cli.report.internal.Filters;
import org.eatf.cli.report.internal.Remarks;
import org.eatf.cli.report.query.Selection;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Figures that the database works out over the selected calls. */
abstract class FiguresReport extends Report {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Mixin
    private Filters filters = new Filters();

    @Option(names = "--format", paramLabel = "FORMAT", description = Format.HELP)
    private Format format = Format.TABLE;

    @Option(names = "--tests", description = "Count the lab's calls and those to urn:service:test.* too.")
    private boolean withTests;

    abstract Writing figures(Selection selection, Clock clock, boolean withTests, Format format);

    @Override
    final Writing prepare() {
        Selection selection = filters.selection();
        Writing figures = figures(selection, filters.clock(), withTests, format);
        return (views, out) -> {
            Remarks.print(command, views.remarks(selection));
            figures.write(views, out);
        };
    }
}
