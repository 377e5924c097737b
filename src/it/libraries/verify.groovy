import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
assert project.invoked().report('report.json').verdict == 'PASS'

def printed = new File(basedir, 'target/stmatch-reports/verify-output.txt').readLines()
assert printed.containsAll('ojAlgo makes 2.0', 'Jackson is 2.12.7')
def classpath = (printed.find { it.startsWith('classpath ') } - 'classpath ')
assert classpath.length() > 128 * 1024

// The oracle has brought no test framework, Jackson or Maven with it.
def jars = classpath.split(File.pathSeparator).collect { new File(it) }
assert jars*.name.findAll { it =~ /junit|jqwik|assertj|opentest|archunit|jackson|maven|plexus/ } == ['jackson-core-2.12.7.jar']

// The same jar under other version numbers, and without its dependencies.
def oracle = jars.find { it.name.startsWith('stmatch-oracle') }
project.edit('pom.xml', '<!-- more -->', '<dependency><groupId>org.stmatch</groupId><artifactId>stmatch-oracle</artifactId>' +
    "<version>0.0.1</version><scope>system</scope><systemPath>$oracle</systemPath></dependency>")
project.passes('stmatch:verify-no-fork').says('The project uses stmatch-oracle 0.0.1, but the plugin is')
project.edit('pom.xml', '0.0.1', '99.0')
project.fails('stmatch:verify-no-fork').says('the project uses stmatch-oracle 99.0', 'give both the same version')
true
