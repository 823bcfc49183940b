/** {@code eatf audit}: verification, evidence bundles, legal holds and retention. */
@NullMarked
package org.eatf.cli.audit;

import org.jspecify.annotations.NullMarked;
