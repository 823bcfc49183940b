/** What a node sends to an operations centre: SIP by HEP, alarms by SNMP, and the log by syslog. */
@NullMarked
package org.eatf.ejb.internal.monitoring;

import org.jspecify.annotations.NullMarked;
