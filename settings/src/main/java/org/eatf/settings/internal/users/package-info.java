/** Who may log in: the files that the command writes, the server reads and the cluster shares. */
@NullMarked
package org.eatf.settings.internal.users;

import org.jspecify.annotations.NullMarked;
