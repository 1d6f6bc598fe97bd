package org.adsl4j.protocol.network;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.HexFormat;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Bits;
import org.jspecify.annotations.Nullable;

/** A sender's public Ed25519 key (E.4.2). */
public final class VerifyingKey {
    public static final int BYTES = 32;

    static final String ALGORITHM = "Ed25519";

    /** What precedes the raw key in the form that the JDK takes (RFC 8410). */
    private static final byte[] X509_PREFIX = HexFormat.of().parseHex("302a300506032b6570032100");

    private final PublicKey key;

    VerifyingKey(PublicKey key) {
        this.key = key;
    }

    /** Takes the 32 bytes of RFC 8032, and refuses those that are no point of the curve. */
    public static VerifyingKey of(byte[] bytes) {
        if (bytes.length != BYTES) {
            throw new FaultException("E.4.2", "a public key has 32 bytes, not " + bytes.length);
        }
        try {
            PublicKey key = KeyFactory.getInstance(ALGORITHM)
                    .generatePublic(new X509EncodedKeySpec(Bits.join(X509_PREFIX, bytes)));
            Signature.getInstance(ALGORITHM).initVerify(key);
            return new VerifyingKey(key);
        } catch (GeneralSecurityException e) {
            throw new FaultException("E.4.2", "these 32 bytes are not an Ed25519 public key: " + e.getMessage());
        }
    }

    public byte[] toBytes() {
        return Arrays.copyOfRange(key.getEncoded(), X509_PREFIX.length, X509_PREFIX.length + BYTES);
    }

    public String toHex() {
        return HexFormat.of().formatHex(toBytes());
    }

    boolean verifies(byte[] content, byte[] signature) {
        try {
            Signature verifier = Signature.getInstance(ALGORITHM);
            verifier.initVerify(key);
            verifier.update(content);
            return verifier.verify(signature);
        } catch (GeneralSecurityException notAPointOfTheCurve) {
            return false;
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VerifyingKey that && key.equals(that.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }

    @Override
    public String toString() {
        return toHex();
    }
}
