/** The meter's durable state. {@code docs/store.md} gives the format. */
@Internal
package org.refmeter.core.store;

import org.refmeter.core.Internal;
