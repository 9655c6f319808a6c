package org.refmeter.cosem.server;

/**
 * Why an AARQ is refused: ACSE's diagnostic, and the {@code ServiceError} if the fault is in xDLMS.
 */
enum Rejection {
  MALFORMED(1, 0),
  CONTEXT_NOT_SUPPORTED(2, 0),
  CALLER_NOT_RECOGNISED(3, 0),
  DEVICE_NOT_RECOGNISED(7, 0),
  MECHANISM_NOT_RECOGNISED(11, 0),
  AUTHENTICATION_FAILURE(13, 0),
  LOCKED_OUT(13, 0),
  AUTHENTICATION_REQUIRED(14, 0),
  DECIPHERING_ERROR(1, 0x0006),
  VERSION_TOO_LOW(1, 0x0601),
  INCOMPATIBLE_CONFORMANCE(1, 0x0602),
  APDU_SIZE_TOO_SHORT(1, 0x0603);

  final int diagnostic;
  final int serviceError;

  Rejection(int diagnostic, int serviceError) {
    this.diagnostic = diagnostic;
    this.serviceError = serviceError;
  }
}
