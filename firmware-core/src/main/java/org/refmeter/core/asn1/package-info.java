/** The commands of GBCS chapter 13, whose payloads are ASN.1. */
@Internal
package org.refmeter.core.asn1;

import org.refmeter.core.Internal;
