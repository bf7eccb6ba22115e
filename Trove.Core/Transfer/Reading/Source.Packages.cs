using Trove.Core.Storage;

namespace Trove.Core.Transfer.Reading;

// What a zip or a folder turns out to hold.
internal sealed partial class Source
{
    private static readonly string[] TextEndings = [".csv", ".tsv", ".txt", ".json", ".jsonl", ".ndjson"];

    private void OpenPackage(Package package)
    {
        Func<string, Stream?> Beside(string path) => relative => package.Open(Package.FolderOf(path) + relative);
        if (package.Paths.Contains(Workbook.MainPart))
        {
            OpenWorkbook(Own(new Workbook(package, cancellation)));
        }
        else if (package.Locate(OpenTroveDatabase.FileName) is { } database)
        {
            // Before any export that lies beside it, which has no pictures, views or uuids.
            Set(FileKind.OpenTrove,
                new OpenTroveBundle(Own(new OpenTroveDatabase(suffix => package.Open(database + suffix))), Beside(database)));
        }
        else if (package.Locate(JsonBundle.FileName) is { } bundle)
        {
            OpenText(() => package.Require(bundle), Beside(bundle));
        }
        else if (package.Locate(TellicoBundle.FileName) is { } tellico)
        {
            Set(FileKind.Tellico, new TellicoBundle(() => package.Require(tellico), Beside(tellico), cancellation));
        }
        else
        {
            var files = package.Paths.Where(path => TextEndings.Contains(Path.GetExtension(path).ToLowerInvariant())).ToList();
            if (ForeignFiles.AdviceFor(package) is var advice && (advice is not null || files is [] || package is FolderPackage))
            {
                throw Refuse.Unsupported(
                    advice ?? $"There is no {JsonBundle.FileName} or {OpenTroveDatabase.FileName} in it. {ForeignFiles.Accepted}");
            }

            var chosen = files[ChooseSheet(files, 0)];
            OpenText(() => package.Require(chosen), Beside(chosen));
        }
    }

    private void OpenWorkbook(Workbook workbook)
    {
        var sheets = workbook.Sheets.Where(sheet => workbook.Rows(sheet, new Notes()).Any(row => row.FirstFilled() >= 0)).ToList();
        if (sheets is [])
        {
            throw Refuse.Unreadable("The workbook is empty: it has no rows to import.");
        }

        if (OpenAllSheets(workbook, sheets))
        {
            return;
        }

        // A first sheet of notes, such as "Read me", is passed over for the first that holds a table.
        bool HasTable(Workbook.Sheet each) =>
            workbook.Rows(each, new Notes()).Take(HeaderFinder.SampleRows).Count(row => row.CountFilled() > 1) > 1;
        var usual = sheets.Find(each => !each.IsHidden && HasTable(each)) ?? sheets.Find(each => !each.IsHidden) ?? sheets[0];
        var sheet = sheets[ChooseSheet([.. sheets.Select(each => each.Name)], sheets.IndexOf(usual))];
        SetGrid(FileKind.Xlsx, notes => ContinuedColumns.Join(workbook.Rows(sheet, notes)));
    }

    /// <summary>Trove writes a sheet for each schema, and reads them all again unless one is asked for.</summary>
    private bool OpenAllSheets(Workbook workbook, List<Workbook.Sheet> sheets)
    {
        bool IsOwn(Workbook.Sheet sheet) =>
            workbook.Rows(sheet, new Notes()).First().Cells.Select(cell => cell.Text).ToList() is var headers
            && OwnColumns.SignsTable(headers) && headers.Contains(OwnColumns.Tail[0].Header);

        if (options is not { Sheet: null or "", HeaderRow: null } || sheets is [_] || sheets.FindAll(IsOwn) is not [_, _, ..] exported)
        {
            return false;
        }

        if (sheets.Except(exported).Select(sheet => sheet.Name).ToList() is [_, ..] others)
        {
            Notes.Add($"Only the sheets that Trove wrote were read. Set the sheet to import another: {Words.Quoted(others)}.");
        }

        Table = new JoinedTable([.. exported.Select(sheet =>
            new GridTable(notes => ContinuedColumns.Join(workbook.Rows(sheet, notes)), options))]);
        Layout = new FileLayout(FileKind.Xlsx) { Sheets = [.. sheets.Select(sheet => sheet.Name)], HeaderRow = 1 };
        return true;
    }
}
