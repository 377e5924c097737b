package org.stmatch.lp;

/**
 * A solve ended before it could prove the gap that was asked for. The message gives the bracket that it reached.
 *
 * @since 0.1.0
 */
public final class UncertifiedException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    UncertifiedException(String message) {
        super(message);
    }
}
