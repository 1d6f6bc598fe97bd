package org.adsl4j.protocol.network;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.NamedParameterSpec;
import org.adsl4j.protocol.FaultException;

/** A sender's private Ed25519 key (E.4). It cannot be read back, and its text form shows only the public key. */
public final class SigningKey {
    public static final int BYTES = 32;

    private final KeyPair pair;

    private SigningKey(KeyPair pair) {
        this.pair = pair;
    }

    /** Takes the 32 secret bytes of RFC 8032. For a new key, draw them from a {@link SecureRandom}. */
    public static SigningKey of(byte[] secret) {
        if (secret.length != BYTES) {
            throw new FaultException("E.4.2", "a private key has 32 bytes, not " + secret.length);
        }
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(VerifyingKey.ALGORITHM);
            generator.initialize(NamedParameterSpec.ED25519, new FixedSecret(secret));
            return new SigningKey(generator.generateKeyPair());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime has no Ed25519", e);
        }
    }

    public VerifyingKey verifyingKey() {
        return new VerifyingKey(pair.getPublic());
    }

    byte[] sign(byte[] content) {
        try {
            Signature signer = Signature.getInstance(VerifyingKey.ALGORITHM);
            signer.initSign(pair.getPrivate());
            signer.update(content);
            return signer.sign();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime cannot sign with Ed25519", e);
        }
    }

    @Override
    public String toString() {
        return "SigningKey[public " + verifyingKey() + "]";
    }

    /** The JDK derives a public key only while it generates a pair, so it is handed the secret as its randomness. */
    private static final class FixedSecret extends SecureRandom {
        private static final long serialVersionUID = 1;

        private final transient byte[] secret;

        FixedSecret(byte[] secret) {
            this.secret = secret;
        }

        @Override
        public void nextBytes(byte[] bytes) {
            System.arraycopy(secret, 0, bytes, 0, bytes.length);
        }
    }
}
