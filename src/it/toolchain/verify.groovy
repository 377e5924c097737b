import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def printed = new File(basedir, 'target/stmatch-reports/verify-output.txt')
def results = project.invoked().says('Toolchain: ').report('report.json').results
assert printed.readLines().contains('Java 25')

// The same policy on Maven's own JDK gives the same figures.
def own = project.passes('stmatch:verify-no-fork -Dstmatch.policies=correlated-proposals -Dstmatch.threads=1')
assert own.report('report.json').results*.gain == results*.gain

if (Runtime.version().feature() < 25) {
    project.fails('stmatch:verify-no-fork').says('com.acme.Modern cannot run on the forked JVM', 'with a toolchain or stmatch.jvm')
}

project.edit('pom.xml', '</plugins>', '<plugin><groupId>org.stmatch</groupId><artifactId>stmatch-maven-plugin</artifactId>' +
    '<configuration><jdkToolchain><version>25</version></jdkToolchain></configuration></plugin></plugins>')
project.passes('-t toolchains.xml stmatch:verify-no-fork')
assert printed.readLines().contains('Java 25')
true
