def home = System.getProperty('user.home')
def folders = ['/usr/lib/jvm', '/usr/java', '/opt', '/Library/Java/JavaVirtualMachines', "$home/.sdkman/candidates/java", "$home/.jdks"]
def candidates = [new File(System.getProperty('java.home'))] +
    System.getenv().findAll { it.key.startsWith('JAVA_HOME') }.collect { new File(it.value) } +
    folders.collectMany { new File(it).listFiles()?.toList() ?: [] }.collectMany { [it, new File(it, 'Contents/Home')] }
def jdk = candidates.find {
    def release = new File(it, 'release')
    release.file && release.text =~ /JAVA_VERSION="25[."]/ && new File(it, 'bin/javac').exists()
}
if (jdk == null) {
    System.err.println "The toolchain test is skipped: there is no JDK 25 in JAVA_HOME* or in $folders"
    return false
}
new File(basedir, 'toolchains.xml').text = """<toolchains><toolchain>
  <type>jdk</type>
  <provides><version>25</version></provides>
  <configuration><jdkHome>$jdk</jdkHome></configuration>
</toolchain></toolchains>"""
true
