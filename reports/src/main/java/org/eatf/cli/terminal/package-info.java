/** Makes text from the network safe to show. */
@NullMarked
package org.eatf.cli.terminal;

import org.jspecify.annotations.NullMarked;
