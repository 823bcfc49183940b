/** The lab's sockets, which talk to one address and no other. */
@NullMarked
package org.eatf.lab.wire;

import org.jspecify.annotations.NullMarked;
