/** What the server and the command share, and no other program may rely on. */
@NullMarked
package org.eatf.settings.internal;

import org.jspecify.annotations.NullMarked;
