/** What call control and the reports share. It is public only for them, and may change in any release. */
@NullMarked
package org.eatf.callcontrol.identity.internal;

import org.jspecify.annotations.NullMarked;
