using System.ComponentModel;
using System.Diagnostics;

namespace Trove.Tests.Cli.Faults;

/// <summary>
/// A data folder that can be made full or read-only, and mended. It is a small file system of its own where mounting is permitted;
/// elsewhere a limit on the size of the server's files stands for a full disk, and permissions for a read-only one.
/// </summary>
internal sealed class SmallDisk : IDisposable
{
    private readonly bool isMounted;

    public SmallDisk()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Disks are made full or read-only with the tools of Linux.");
        Folder = Directory.CreateTempSubdirectory("trove-disk-").FullName;
        isMounted = Try("mount", "-t", "tmpfs", "-o", "size=16m", "tmpfs", Folder);
    }

    /// <summary>
    /// Starts a program whose temporary files are on this disk too, and that is told of a file's passing its limit by an error,
    /// not by a fatal signal.
    /// </summary>
    public string[] Launcher => ["env", $"TMPDIR={Folder}", "sh", "-c", "trap '' XFSZ; exec \"$@\"", "sh"];

    public string Folder { get; }

    private string Filler => Path.Combine(Folder, "filler");

    public void Fill(int serverId)
    {
        if (isMounted)
        {
            Assert.Throws<IOException>(() => File.WriteAllBytes(Filler, new byte[17 << 20]));
        }
        else
        {
            Assert.SkipUnless(Try("prlimit", $"--pid={serverId}", "--fsize=64:"), "Mounting is not permitted, and there is no prlimit.");
        }
    }

    public void Free(int serverId)
    {
        File.Delete(Filler);
        Assert.True(isMounted || Try("prlimit", $"--pid={serverId}", "--fsize=unlimited:"));
    }

    public void SetReadOnly(bool readOnly)
    {
        Assert.SkipWhen(!isMounted && Environment.IsPrivilegedProcess, "Mounting is not permitted, and permissions do not bind root.");
        Assert.True(isMounted
            ? Try("mount", "-o", readOnly ? "remount,ro" : "remount,rw", Folder)
            : Try("chmod", "-R", readOnly ? "a-w" : "u+w", Folder));
    }

    public void Dispose()
    {
        Assert.True(isMounted ? Try("umount", Folder) : Try("chmod", "-R", "u+w", Folder));
        Directory.Delete(Folder, recursive: true);
    }

    private static bool Try(string program, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true });
            process.StandardError.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
