using System.CommandLine;
using System.Globalization;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer;

namespace Trove.Cli;

internal static class ImportCommand
{
    private static readonly Argument<string> Source = new("FILE")
    {
        Description = "CSV, xlsx, JSON, a zip, a Tellico file or Open Trove's data folder; - for standard input.",
    };

    private static readonly Option<string> Collection = Setting.Text(
        "--collection", "NAME", "The collection to add to, or to make. Default: a new one, named after the file.");

    private static readonly Option<string> Schema = Setting.Text(
        "--schema", "NAME", "The schema to add to. Default: the one that fits best.");
    private static readonly Option<string> Key = Setting.Text("--key", "FIELD", "Update the items with the same uuid, id, name or FIELD.");
    private static readonly Option<bool> Overwrite = Setting.Flag(
        "--overwrite-edited", "Update even the items edited since the file's export.");
    private static readonly Option<bool> DryRun = Setting.Flag("--dry-run", "Say what would happen, and store nothing.");
    private static readonly Option<string> Dates = Setting.Text("--date-order", "dmy|mdy", "How to read dates such as 04/03/2024.");
    private static readonly Option<string> Mark = Setting.Text("--decimal", ".|,", "The decimal mark, for numbers such as 1,234.");
    private static readonly Option<string> Encoding = Setting.Text("--encoding", "NAME", "Such as utf-8, windows-1251 or shift_jis.");
    private static readonly Option<string> Separator = Setting.Text(
        "--separator", "CHAR", "A character, or comma, semicolon, tab, pipe or none.");
    private static readonly Option<string> Sheet = Setting.Text("--sheet", "NAME", "A workbook's sheet, by name or number.");
    private static readonly Option<string> HeaderRow = Setting.Text(
        "--header-row", "N", "The line that names the columns; 0 if none does.");
    private static readonly Option<bool> KeepFooter = Setting.Flag("--keep-footer", "Import notes and totals under the table too.");
    private static readonly Option<string> Places = Setting.Text(
        "--places", "HEADER", "A column of paths such as Room 1->Shelf 1, or none.");


    public static Command Create()
    {
        var command = new Command("import", "Import a file, whole or not at all.")
        {
            Source, Collection, Schema, Key, Overwrite, DryRun,
            Dates, Mark, Encoding, Separator, Sheet, HeaderRow, KeepFooter, Places, DataFolder.ReadOnly, DataFolder.Option,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (options, isDryRun) = (OptionsFrom(parsed), parsed.Read(DryRun));
        using var file = await OpenAsync(parsed.GetRequiredValue(Source), cancel);
        using var library = DataFolder.Open(parsed);
        options = WithDestination(options, parsed, library);
        try
        {
            var report = await Terminal.WithProgressAsync($"{(isDryRun ? "Reading" : "Importing")} {file.Name}", show =>
            {
                var progress = new DirectProgress<ImportProgress>(step => show(step.Fraction));
                return isDryRun
                    ? library.Imports.PreviewAsync(Actor.Local, file, options, progress, cancel)
                    : library.Imports.RunAsync(Actor.Local, file, options, progress, cancel);
            });
            ImportSummary.Print(report, isDryRun);
        }
        catch (TroveException refusal)
        {
            throw new CommandException(ImportSummary.InOptions(refusal.Message), refusal);
        }
    }

    private static async Task<ImportFile> OpenAsync(string path, CancellationToken cancel)
    {
        if (Directory.Exists(path))
        {
            return ImportFile.At(path);
        }

        try
        {
            // An import reads its file twice, so what comes through a pipe is kept first.
            await using var content = path == "-"
                ? Console.OpenStandardInput()
                : File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return content.CanSeek ? ImportFile.At(path) : await ImportFile.ReceiveAsync(content, "Imported", cancel);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                ? "it does not exist."
                : failure.Message;
            throw new CommandException($"cannot read '{path}': {reason}", failure);
        }
    }

    private static ImportOptions OptionsFrom(ParseResult parsed) => new()
    {
        Key = parsed.Read(Key),
        OverwriteEdited = parsed.Read(Overwrite),
        Encoding = parsed.Read(Encoding),
        Separator = parsed.Read(Separator),
        Sheet = parsed.Read(Sheet),
        KeepFooter = parsed.Read(KeepFooter),
        PlaceColumn = parsed.Read(Places),
        HeaderRow = parsed.Read(HeaderRow) is not { } line ? null
            : int.TryParse(line, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number
            : throw new CommandException($"--header-row takes a line number, or 0 for none, not {Problem.Quote(line)}."),
        DateOrder = parsed.Read(Dates)?.ToLowerInvariant() switch
        {
            null => null,
            "dmy" => DateOrder.DayFirst,
            "mdy" => DateOrder.MonthFirst,
            var other => throw new CommandException($"--date-order is dmy or mdy, not {Problem.Quote(other)}."),
        },
        DecimalMark = parsed.Read(Mark)?.ToLowerInvariant() switch
        {
            null => null,
            "." or "dot" or "point" => '.',
            "," or "comma" => ',',
            var other => throw new CommandException($"--decimal is a full stop or a comma, not {Problem.Quote(other)}."),
        },
    };

    private static ImportOptions WithDestination(ImportOptions options, ParseResult parsed, TroveLibrary library)
    {
        var (name, schema) = (parsed.Read(Collection), parsed.Read(Schema));
        if (name is null || Named.Find(library.Groups.List(Actor.Local), each => each.Name, name) is not { } group)
        {
            // Without this, the same command run twice would make a second collection and update nothing.
            return schema is null && (name is not null || options.Key is null)
                ? options with { Name = name }
                : throw new CommandException(
                    $"{(schema is null ? "--key" : "--schema")} needs --collection to name the collection to add to.");
        }

        var chosen = schema is null ? null : Named.Get(library.Schemas.List(Actor.Local, group.Id), each => each.Name, schema, "schema");
        return options with { GroupId = group.Id, SchemaId = chosen?.Id, PicksSchema = true };
    }
}
