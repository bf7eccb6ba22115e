using Trove.Cli;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Cli;

public sealed class TransferCommandTests : IDisposable
{
    private readonly TestLibrary test = new();
    private readonly DirectoryInfo files = Directory.CreateTempSubdirectory("trove-files-");

    private IEnumerable<string> Stored => test.Library.Groups.List(Actor.Local)
        .SelectMany(group => test.Library.Schemas.List(Actor.Local, group.Id))
        .SelectMany(test.Library.StoredItems).Select(item => item.Line());

    public void Dispose()
    {
        test.Dispose();
        files.Delete(recursive: true);
    }

    [Fact]
    public async Task A_dry_run_stores_nothing_and_a_second_import_adds_to_the_collection_or_updates_it()
    {
        var first = Write("teas.csv", "name;tins;bought\nSencha;2;04/03/2024\n");

        var dry = await RunAsync("import", first, "--dry-run");
        Assert.StartsWith("Would import 1 item into 'Teas'.", dry.Output);
        Assert.Contains("Set --date-order to dmy or mdy", dry.Errors);
        Assert.Empty(Stored);

        var made = await RunAsync("import", first, "--collection", "Tea [Remastered]", "--date-order", "dmy");
        Assert.Equal((0, ""), (made.ExitCode, made.Errors));
        using var piped = new TroveProcess(
            ["import", "-", "--key", "name"],
            new() { ["TROVE_DATA"] = test.Folder, ["TROVE_COLLECTION"] = "tea [remastered]" },
            "name,tins\nSencha,3\nAssam,1\n");

        Assert.Equal("Imported 1 item into 'Tea [Remastered]'; 1 item updated.", (await piped.EndAsync()).Output.Trim());
        Assert.Equal(["Sencha | 3 | 2024-03-04", "Assam | 1 | "], Stored);
    }

    [Fact]
    public async Task A_restore_that_takes_away_every_account_says_so()
    {
        var (before, after) = (Path.Combine(files.FullName, "before.zip"), Path.Combine(files.FullName, "after.zip"));
        await test.Library.Backups.WriteAsync(Actor.Local, before);
        await test.Library.AddUser("ana", Role.Owner);
        await test.Library.Backups.WriteAsync(Actor.Local, after);

        Assert.Equal("", (await RunAsync("restore", after, "--replace")).Errors);
        Assert.Contains("has no accounts", (await RunAsync("restore", before, "--replace")).Errors);
    }

    [Fact]
    public async Task An_export_goes_to_standard_output_or_to_a_file_in_the_format_that_it_names()
    {
        var teas = await test.Library.AddSchema("'tins': {'type': 'int'}", "茶");
        await test.Library.AddItem(teas, "玉露", "{'tins': 2}");
        await test.Library.AddItem(teas, "Assam", "{'tins': 5}");
        var path = Write("teas.xlsx", "an older export");

        var shown = await RunAsync("export", "茶", "--query", "tins<3");
        var saved = await RunAsync("export", "茶", "--output", path, "--sort", "-tins");

        Assert.Equal((0, ""), (shown.ExitCode, shown.Errors));
        Assert.Equal(["玉露 | 2"], (await test.Library.Preview(shown.Output)).Lines());
        Assert.Equal((0, ""), (saved.ExitCode, saved.Output));
        var report = await test.Library.Preview(await File.ReadAllBytesAsync(path));
        Assert.Equal(["Assam | 5", "玉露 | 2"], report.Lines());
        Assert.Equal("茶", report.Layout.Sheet);
    }

    [Theory]
    [InlineData("there is no collection 'Cof\\u001b[2Jfee'. Choose from 'Things'.", "export", "Cof\u001b[2Jfee")]
    [InlineData("its folder does not exist", "export", "Things", "--output", "no/such/folder/out.csv")]
    [InlineData("it does not exist", "import", "no-such-file.csv")]
    [InlineData("read-only", "import", "-", "--read-only")]
    [InlineData("--key needs --collection", "import", "-", "--key", "name")]
    public async Task A_failure_is_one_safe_line_on_standard_error(string words, params string[] arguments)
    {
        await test.Library.AddSchema("");

        var outcome = await RunAsync(arguments);

        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(words, Assert.Single(outcome.Errors.Trim().Split('\n')));
    }

    [Fact]
    public async Task A_write_that_fails_leaves_the_older_file_and_no_other()
    {
        var path = Write("teas.csv", "an older export");

        await Assert.ThrowsAsync<CommandException>(() => OutputFile.WriteAsync<bool>(path, async stream =>
        {
            await stream.WriteAsync(new byte[100_000]);
            throw new IOException("No space left on device.");
        }));

        Assert.Equal("an older export", await File.ReadAllTextAsync(Assert.Single(files.GetFiles()).FullName));
    }

    private Task<TroveProcess.Outcome> RunAsync(params string[] arguments) => TroveProcess.RunAsync([.. arguments, "--data", test.Folder]);

    private string Write(string name, string text)
    {
        var path = Path.Combine(files.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }
}
