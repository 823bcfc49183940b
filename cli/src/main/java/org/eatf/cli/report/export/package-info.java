/** Reports for other programs: CSV, JSON and pcap. */
@NullMarked
package org.eatf.cli.report.export;

import org.jspecify.annotations.NullMarked;
