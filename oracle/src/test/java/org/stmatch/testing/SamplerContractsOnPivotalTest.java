package org.stmatch.testing;

import org.stmatch.sampling.PivotalSampler;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;

/** Both contracts, run by their own engines as a user's would be. The false-alarm rate of each is 0.001. */
class SamplerContractsOnPivotalTest implements SamplerContract, SamplerPropertyContract {
    @Override
    public SubsetSampler sampler() {
        return new PivotalSampler();
    }

    @Override
    public SamplerCheck configure(SamplerCheck check) {
        return check.samples(20_000).requiring(SamplerProperty.values());
    }
}
