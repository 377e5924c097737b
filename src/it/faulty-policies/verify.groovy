import org.stmatch.maven.fork.Processes
import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def build = project.invoked()
def results = build.report('report.json').results.collectEntries { [it.policy - 'com.acme.Faulty$', it] }

def expected = [
    Exits                 : ['ERROR', 'its JVM died with exit code 0', 'last seen at com.acme.Faulty$Exits'],
    LeavesThreadsRunning  : ['PASS'],
    NeedsArguments        : ['ERROR', 'has no usable constructor', 'give it a public constructor without parameters'],
    PrintsMegabytes       : ['PASS'],
    ReturnsANodeThatLeft  : ['FAIL', 'that has left', 'on an arrival of online type', 'neighbours waiting'],
    ReturnsNoNeighbour    : ['FAIL', 'is no neighbour of the arrival', 'online type "letter"'],
    RunsOutOfMemory       : ['ERROR', 'ran out of memory', 'stmatch.argLine'],
    SharesState           : ['PASS'],
    Sound                 : ['PASS'],
    ThrowsInItsConstructor: ['ERROR', 'the constructor of', 'IllegalStateException: no licence'],
    ThrowsInItsInitialiser: ['ERROR', 'a static initialiser of', 'NumberFormatException'],
    UsesItsOwnRandomness  : ['PASS'],
    WritesToTheRealOutput : ['PASS'],
]
assert results.keySet() == expected.keySet()
expected.each { policy, outcome ->
    assert results[policy].verdict == outcome.head()
    outcome.tail().each { phrase ->
        assert results[policy].message.contains(phrase)
        build.says(phrase)
    }
}
build.says('a run cannot be replayed', '-Dstmatch.policies=com.acme.Faulty.Exits -Dstmatch.only=depot')
assert results.findAll { it.value.warnings.any { it.contains('cannot be replayed') } }*.key == ['SharesState', 'UsesItsOwnRandomness']

// What policies print reaches a file of bounded size, and never the log.
build.says('The first megabyte of the output of com.acme.Faulty$PrintsMegabytes')
assert !build.log().contains('BUILD SUCCESS')
assert new File(basedir, 'target/stmatch-reports/verify-output.txt').length() < 2_200_000

// The hanging policy names its process in a folder. Killing Maven outright must end that process.
def hanging = { basedir.listFiles().find { it.name.startsWith('hanging-') } }
def hangs = 'stmatch:verify-no-fork -Dstmatch.policies=com.acme.Faulty.LoopsForEver -Dstmatch.excludes='
def maven = project.start(hangs)
while (hanging() == null && maven.alive) {
    sleep 100
}
def fork = ProcessHandle.of((hanging().name - 'hanging-') as long).orElseThrow()
maven.toHandle().destroyForcibly()
assert Processes.endsSoon(fork)

// It hangs in plan, so this holds however slow the machine is.
project.fails("$hangs -Dstmatch.timeout=1").says('ERROR  com.acme.Faulty$LoopsForEver', 'timed out after 1 s', 'raise stmatch.timeout')
true
