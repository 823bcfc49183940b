/** The logins of the console and of remote JMX. */
@NullMarked
package org.eatf.cli.user;

import org.jspecify.annotations.NullMarked;
