using System.CommandLine;
using System.Globalization;
using Trove.Core.Model;
using Trove.Core.Transfer.Backups;

namespace Trove.Cli;

/// <summary><c>trove backup</c>, <c>trove restore</c> and <c>trove check</c>.</summary>
internal static class BackupCommands
{
    private static readonly Argument<string> Archive = new("FILE") { Description = "The backup, a zip." };

    // No variable stands behind it: one that was left set would replace data unasked.
    private static readonly Option<bool> Replace = new("--replace")
    {
        Description = "Take the place of the data that the folder holds, even while it is in use. That data is set aside.",
    };

    public static Command Backup()
    {
        var command =
            new Command("backup", "Write the database and every file to one archive, even while serving.") { Archive, DataFolder.Option };
        command.SetAction(async (parsed, cancel) =>
        {
            using var library = DataFolder.OpenExisting(parsed);
            var file = FileOf(parsed);
            var report = await library.Backups.WriteAsync(Actor.Local, file, cancel);
            Terminal.Say($"Backed up the database and {Names.Count(report.Files, "file")} to {file}.");
            return Complain(report.Warnings);
        });
        return command;
    }

    public static Command Restore()
    {
        var command =
            new Command("restore", "Verify a backup, then put it into an empty data folder.") { Archive, DataFolder.Option, Replace };
        command.SetAction(async (parsed, cancel) =>
        {
            var folder = parsed.Read(DataFolder.ReadOnly)
                ? throw new CommandException("nothing was restored, since TROVE_READ_ONLY is set.")
                : DataFolder.From(parsed);
            var report = await FolderBackups.RestoreAsync(FileOf(parsed), folder, parsed.GetValue(Replace), cancel);
            var contents = $"{Names.Count(report.Collections, "collection")}, {Names.Count(report.Items, "item")}"
                + $" and {Names.Count(report.Files, "file")}";
            Terminal.Say(string.Create(
                CultureInfo.InvariantCulture, $"Restored {contents} into {folder}, as of {report.BackedUpAt:yyyy-MM-dd HH:mm} UTC."));
            if (report.Replaced is { } aside)
            {
                Terminal.Say($"What it held before is in {aside}. Delete that once you are sure.");
                if (!report.HasAccounts)
                {
                    Terminal.Tell("The backup has no accounts, so Trove asks for no sign-in on this machine until you add one.");
                }
            }
        });
        return command;
    }

    public static Command Check()
    {
        var command =
            new Command("check", "Verify the database, its indexes and every file, and rebuild what is derived.") { DataFolder.Option };
        command.SetAction(async (parsed, cancel) =>
        {
            using var library = DataFolder.OpenExisting(parsed);
            var report = await library.Checkup.RunAsync(Actor.Local, cancel);
            foreach (var what in report.Rebuilt)
            {
                Terminal.Say($"Rebuilt {what}.");
            }

            if (report.Problems.Count == 0)
            {
                Terminal.Say($"Checked {Names.Count(report.Items, "item")} and {Names.Count(report.Files, "file")}: all is well.");
            }

            return Complain(report.Problems);
        });
        return command;
    }

    private static string FileOf(ParseResult parsed) => parsed.GetRequiredValue(Archive) is var file && !string.IsNullOrWhiteSpace(file)
        ? Path.GetFullPath(file)
        : throw new CommandException("name the backup's file, such as trove.zip.");

    /// <summary>Gives the exit code.</summary>
    private static int Complain(IReadOnlyList<string> problems)
    {
        foreach (var problem in problems)
        {
            Terminal.Tell($"trove: {problem}");
        }

        return problems.Count == 0 ? 0 : 1;
    }
}
