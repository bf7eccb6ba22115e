using System.CommandLine;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Transfer;

namespace Trove.Cli;

internal static class ExportCommand
{
    private static readonly Argument<string> Collection = new("COLLECTION") { Description = "The collection's name." };

    private static readonly Option<string> Format = Setting.Text(
        "--format", "F", "json, csv, xlsx, or zip with pictures. Default: as the output file ends, or else json.");

    private static readonly Option<string> Query = Setting.Text("--query", "Q", "Only the items that this search finds.");
    private static readonly Option<string> Sort = Setting.Text("--sort", "FIELD", "The order, with - before it for descending.");
    private static readonly Option<string> Schema = Setting.Text("--schema", "NAME", "Only the items of this schema.");
    private static readonly Option<string> View = Setting.Text("--view", "NAME", "Only the items of this saved view.");
    private static readonly Option<string> Output = Setting.Text(
        "--output", "FILE", "The file or folder to write to. Default: standard output.");

    public static Command Create()
    {
        var command =
            new Command("export", "Export a collection.") { Collection, Format, Query, Sort, Schema, View, Output, DataFolder.Option };

        // Ctrl+C is caught only once the action has returned its task, and before that it would leave the unfinished file behind.
        command.SetAction((parsed, cancel) => Task.Run(() => RunAsync(parsed, cancel), cancel));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var output = parsed.Read(Output) is { } given and not "-" ? given : null;
        var format = FormatOf(parsed.Read(Format), output);
        if (output is "" || (output is null && format is ExportFormat.Xlsx or ExportFormat.Zip && !Console.IsOutputRedirected))
        {
            throw new CommandException("name a file with --output, or send standard output to one.");
        }

        using var library = DataFolder.OpenExisting(parsed);
        using var export = library.Exports.Open(Actor.Local, OptionsFrom(parsed, library, format), cancel);
        output = Directory.Exists(output) ? Path.Combine(output, export.FileName) : output;
        var what = Names.Count(export.Count, "item");

        // A bar would be mixed up with the items on the same screen.
        Task<IReadOnlyList<string>> WriteTo(Stream stream) => output is null && !Console.IsOutputRedirected
            ? export.WriteAsync(stream, null, cancel)
            : Terminal.WithProgressAsync(
                $"Exporting {what}", report => export.WriteAsync(stream, new DirectProgress<double>(report), cancel));

        foreach (var warning in await (output is null ? ToStandardOutputAsync(WriteTo) : OutputFile.WriteAsync(output, WriteTo)))
        {
            Terminal.Tell($"Warning: {warning}");
        }

        if (output is not null)
        {
            Terminal.Tell($"Exported {what} to {output}.");
        }
    }

    private static ExportFormat FormatOf(string? name, string? output) => ExportOptions.FormatNamed(
        name ?? (Path.GetExtension(output)?.ToLowerInvariant() is ['.', .. ("csv" or "xlsx" or "zip") and var ending] ? ending : "json"));

    private static ExportOptions OptionsFrom(ParseResult parsed, TroveLibrary library, ExportFormat format)
    {
        var id = Named.Get(library.Groups.List(Actor.Local), group => group.Name, parsed.GetRequiredValue(Collection), "collection").Id;
        return new ExportOptions(format)
        {
            GroupId = id,
            SchemaId = parsed.Read(Schema) is { } schema
                ? Named.Get(library.Schemas.List(Actor.Local, id), each => each.Name, schema, "schema").Id
                : null,
            ViewId = parsed.Read(View) is { } view
                ? Named.Get(library.Views.List(Actor.Local, id), each => each.Name, view, "view").Id
                : null,
            Query = parsed.Read(Query),
            Sort = parsed.Read(Sort),
        };
    }

    private static async Task<T> ToStandardOutputAsync<T>(Func<Stream, Task<T>> write)
    {
        try
        {
            await using var stream = Console.OpenStandardOutput();
            return await write(stream);
        }
        catch (IOException failure)
        {
            throw new CommandException($"cannot write to standard output: {failure.Message}", failure);
        }
    }
}
