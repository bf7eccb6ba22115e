using Trove.Core;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Storage;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Formats;

/// <summary>A data folder, a backup and a bundle for each format of the database, with a text of what they hold.</summary>
internal static class Fixtures
{
    public const string Command = "TROVE_TEST_WRITE_FIXTURES=1 ./test.sh -class '*FixtureTests'";

    private static readonly Lazy<Task> Writing = new(() =>
        Environment.GetEnvironmentVariable("TROVE_TEST_WRITE_FIXTURES") == "1"
            ? WriteAsync(Path.Combine(Root, Current))
            : Task.CompletedTask);

    public static string Current => $"format-{Migrations.CurrentVersion}";

    public static IEnumerable<string> Formats => Enumerable.Range(1, Migrations.CurrentVersion).Select(version => $"format-{version}");

    private static string Root => Path.Combine(Repo.Root, "Trove.Tests", "Fixtures");

    /// <summary>The path of a fixture. If the variable asks, those of the current format are first made again.</summary>
    public static async Task<string> PathAsync(string format, string name)
    {
        await Writing.Value;
        return Path.Combine(Root, format, name);
    }

    public static void CopyData(string from, string to)
    {
        foreach (var file in Directory.GetFiles(Path.Combine(from, FileStore.FilesFolder), "*", SearchOption.AllDirectories)
            .Append(Path.Combine(from, Database.FileName)))
        {
            var copy = new FileInfo(Path.Combine(to, Path.GetRelativePath(from, file)));
            copy.Directory.Create();
            File.Copy(file, copy.FullName);
        }
    }

    /// <summary>What a user would see of the collection, without the ids that an import gives anew.</summary>
    public static string Describe(TroveLibrary library)
    {
        var group = library.Groups.List(Actor.Local).Single(each => each.Name == EveryFeature.Collection);
        var items = library.Search.Find(Actor.Local, new SearchRequest { GroupId = group.Id, Sort = "name" }).Items;
        IEnumerable<string> lines =
        [
            $"{group.Name}: {group.Description}; cover {group.Cover?.Hash}",
            .. library.Views.List(Actor.Local, group.Id).Select(view => $"view {view.Name}: {JsonOutput.Text(view.Definition.WriteTo)}"),
            .. library.Schemas.List(Actor.Local, group.Id).OrderBy(schema => schema.Name).SelectMany(Describe),
            .. items.SelectMany(item => Describe(item).Concat(DescribeInventory(library, item))),
        ];
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static IEnumerable<string> Describe(Schema schema) =>
        schema.Definition.Json.EnumerateObject().Where(setting => setting.Name != "sections")
            .Concat(schema.Fields.SelectMany(field => field.Settings.Json.EnumerateObject())
                .Where(key => key.Name == SchemaTemplates.LinkKey))
            .Select(setting => $"schema {schema.Name} {setting.Name}: {JsonOutput.Text(setting.Value.WriteTo)}");

    private static IEnumerable<string> Describe(Item item) =>
    [
        $"{item.Schema.Name} {item.Uuid} {item.Name} [{string.Join(", ", item.Tags)}]",
        .. item.Images.Select(image => $"  picture {image.Picture.OriginalName} {image.Picture.Hash}"),
        .. item.Attachments.Select(file => $"  attachment {file.Name} {file.Hash} {file.Pages}"),
        .. item.Schema.Fields.Where(field => !item[field].IsNone)
            .Select(field => $"  {field.Name} ({field.Type.Name}): " + item[field] switch
        {
            ImageValue chosen => item.Images.Single(image => image.Id == chosen.ImageId).Picture.OriginalName,
            Misfit misfit => $"misfit {misfit.Text}",
            var value => JsonOutput.Text(value.Write),
        }),
    ];

    private static IEnumerable<string> DescribeInventory(TroveLibrary library, Item item) =>
    [
        .. library.Places.Path(Actor.Local, item.Uuid).Select(place => $"  in {place.Name} {string.Join(',', item.Cells)}"),
        .. (item.Grid?.Areas() ?? []).Select(area => $"  cell {area}"),
        .. library.Stock.Entries(Actor.Local, item.Uuid)
            .Select(entry =>
                FormattableString.Invariant($"  {entry.Type} {entry.Quantity} to {entry.Level} [{entry.Reference}] [{entry.Notes}]")),
        .. library.Bills.Get(Actor.Local, item.Uuid).Lines.Select(line => $"  part {line.Part.Name} × {line.Quantity}"),
        .. library.Bills.Builds(Actor.Local, item.Uuid).Select(build =>
            FormattableString.Invariant($"  built {build.Quantity}{(build.UndoneAt is null ? "" : ", undone")}")),
        .. library.Loans.Of(Actor.Local, item.Uuid)
            .Select(loan => $"  lent to {loan.Borrower} until {loan.Due:O}{(loan.ReturnedAt is null ? "" : ", returned")}"),
    ];

    private static async Task WriteAsync(string folder)
    {
        Directory.CreateDirectory(folder).Delete(recursive: true);
        using var source = new TestLibrary();
        await EveryFeature.FillAsync(source.Library);
        await source.Library.Backups.WriteAsync(Actor.Local, Path.Combine(folder, "backup.zip"));
        await File.WriteAllTextAsync(Path.Combine(folder, "contents.txt"), Describe(source.Library));

        var group = source.Library.Groups.List(Actor.Local).Single(each => each.Name == EveryFeature.Collection);
        using (var export = source.Library.Exports.Open(Actor.Local, new ExportOptions(ExportFormat.Zip) { GroupId = group.Id }))
        using (var bundle = File.Create(Path.Combine(folder, "bundle.zip")))
        {
            await export.WriteAsync(bundle);
        }

        source.Library.Dispose();
        CopyData(source.Folder, Path.Combine(folder, "data"));
    }
}
