package com.acme;

import org.stmatch.sampling.SuccessiveSampler;
import org.stmatch.testing.SuccessiveSamplerContract;
import org.stmatch.verification.SamplerCheck;

class RaffleTest implements SuccessiveSamplerContract {
    @Override
    public SuccessiveSampler sampler() {
        return new Raffle();
    }

    @Override // optional
    public SamplerCheck configure(SamplerCheck check) {
        return check.samples(10_000).maxLength(100);
    }
}
