/** What the settings on TLS and LDAP make of WildFly's configuration. */
@NullMarked
package org.eatf.cli.internal.login;

import org.jspecify.annotations.NullMarked;
