/** Counts what call control reports, and publishes it to Prometheus. */
@NullMarked
package org.eatf.ejb.metrics;

import org.jspecify.annotations.NullMarked;
