/**
 * Calendars other than the tariff's: lists of switches by weekday and date, and repeating moments.
 */
@Internal
package org.refmeter.core.schedule;

import org.refmeter.core.Internal;
