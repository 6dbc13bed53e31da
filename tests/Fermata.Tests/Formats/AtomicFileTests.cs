using Fermata.Formats;

namespace Fermata.Tests.Formats;

public class AtomicFileTests : FileTest
{
    [Fact]
    public void A_failure_in_one_file_leaves_all_as_they_were()
    {
        var (first, second) = (Save("a.json", "old"), PathOf("b.json"));
        var error = Assert.Throws<IOException>(() => AtomicFile.WriteAll([(first, stream => stream.Write("new"u8)), (second, _ => throw new IOException("The disk is full."))]));
        Assert.Equal($"{second}: The file cannot be written. The disk is full.", error.Message);
        Assert.Equal([first], Directory.GetFiles(Folder));
        Assert.Equal("old", File.ReadAllText(first));
    }

    [Fact]
    public void A_link_stays_a_link_and_permissions_are_kept()
    {
        var target = Save("a.json", "old");
        if (OperatingSystem.IsWindows())
        {
            AtomicFile.Write(target, stream => stream.Write("new"u8));
        }
        else
        {
            File.SetUnixFileMode(target, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            AtomicFile.Write(File.CreateSymbolicLink(PathOf("link.json"), target).FullName, stream => stream.Write("new"u8));
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(target));
        }

        Assert.Equal("new", File.ReadAllText(target));
    }
}
