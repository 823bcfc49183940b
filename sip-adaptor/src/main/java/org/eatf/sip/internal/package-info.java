/** What the adaptor checks, changes and writes in a message. Call control's {@code message} package has the grammar. */
@NullMarked
package org.eatf.sip.internal;

import org.jspecify.annotations.NullMarked;
