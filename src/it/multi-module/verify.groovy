import groovy.io.FileType
import groovy.json.JsonSlurper
import java.nio.charset.Charset
import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
project.invoked().says('Skipped: it is a parent with no code', 'Skipped: found no public class that implements')

def checked = { root, module ->
    def report = new JsonSlurper().parse(new File(root, "$module/target/stmatch-reports/report.json"))
    assert report.verdict == 'PASS'
    report.results*.policy
}
assert checked(basedir, 'dispatch') == ['com.acme.dispatch.BestFirst']
assert checked(basedir, 'acceptance') == ['com.acme.dispatch.BestFirst']
assert checked(basedir, 'in-tests') == ['com.acme.Adapter']

project.passes('stmatch:bounds').says('Nothing was computed', 'choose it with -pl')
project.passes('stmatch:bounds -Dstmatch.module=dispatch').says('Nothing was computed')
project.fails('stmatch:verify -pl .,rules').says('nothing to check in any module')
new File(basedir, 'rules/src/test/stmatch').mkdirs()
new File(basedir, 'rules/src/test/stmatch/depot.json').bytes = new File(basedir, '../depot.json').bytes
project.fails('stmatch:verify').says('on project rules: nothing to check: found no public class')

// Under an ASCII locale no JVM can open a path with other letters, so there only the spaces are tried.
def name = 'Zürich 東京 depot'
if (!Charset.forName(System.getProperty('sun.jnu.encoding')).newEncoder().canEncode(name)) {
    println 'The locale allows only ASCII in paths'
    name = 'the main depot'
}
def copy = new File(basedir.parentFile, name)
copy.deleteDir()
basedir.traverse(type: FileType.FILES, nameFilter: ~/pom\.xml|.*\.java/) { file ->
    def target = new File(copy, basedir.relativePath(file))
    target.parentFile.mkdirs()
    target.bytes = file.bytes
}
def moved = new Project(copy, localRepositoryPath)
def build = moved.fails('stmatch:verify -T 2 -pl in-tests -am -Dstmatch.minRatio=0.99').says('FAIL  com.acme.Adapter on depot')
moved.passes(build.replay() - '-Dstmatch.minRatio=0.99').says('Skipped, because stmatch.module is in-tests')
assert checked(copy, 'in-tests') == ['com.acme.Adapter']
true
