using System.CommandLine;
using Trove.Core;

namespace Trove.Cli;

/// <summary>The <c>--data</c> option, shared by every command that works on the data folder.</summary>
internal static class DataFolder
{
    public static Option<string> Option { get; } =
        Setting.Text("--data", "DIR", "The data folder. Default: data/ in a checkout, else Trove in your application-data folder.");

    /// <summary>A command that does not list it still obeys its variable.</summary>
    public static Option<bool> ReadOnly { get; } =
        Setting.Flag("--read-only", "Refuse every write. The folder may be on a read-only mount.");

    public static string From(ParseResult parsed) => parsed.Read(Option) switch
    {
        null => DefaultFor(AppContext.BaseDirectory),
        var given when string.IsNullOrWhiteSpace(given) => throw new CommandException("--data needs the name of a folder."),
        var given => Path.GetFullPath(given),
    };

    public static TroveLibrary Open(ParseResult parsed) =>
        TroveLibrary.Open(new LibraryOptions(From(parsed)) { ReadOnly = parsed.Read(ReadOnly) });

    /// <summary>For a command that has nothing to do in an empty folder, and must not make one out of a mistyped name.</summary>
    public static TroveLibrary OpenExisting(ParseResult parsed) => From(parsed) is var folder && TroveLibrary.Exists(folder)
        ? Open(parsed)
        : throw new CommandException($"{folder} holds no Trove data. Name the data folder with --data.");

    public static string DefaultFor(string programFolder)
    {
        for (var folder = new DirectoryInfo(programFolder); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Trove.sln")))
            {
                return Path.Combine(folder.FullName, "data");
            }
        }

        var applicationData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return applicationData.Length > 0
            ? Path.Combine(applicationData, "Trove")
            : throw new CommandException("This user has no home folder, so name the data folder with --data.");
    }
}
