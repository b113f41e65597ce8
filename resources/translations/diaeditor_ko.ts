<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ko" sourcelanguage="en">
<context>
    <name>diaeditor</name>
    <message>
        <source>language of messages (default: the system's)</source>
        <translation>메시지 언어 (기본값: 시스템 언어)</translation>
    </message>
    <message>
        <source>Work out one formula. Each takes --help; its defaults are a worked example.</source>
        <translation>공식 하나를 계산합니다. 공식마다 --help가 있으며, 기본값은 계산 예입니다.</translation>
    </message>
    <message>
        <source>print the result as JSON</source>
        <translation>결과를 JSON으로 출력</translation>
    </message>
    <message>
        <source>Inputs</source>
        <translation>입력값</translation>
    </message>
    <message>
        <source>Capacity and mean headway by compression, the most heavily used stretch first.</source>
        <translation>압축법으로 구한 선로용량과 평균 시격을 선로이용률이 높은 구간부터 보여 줍니다.</translation>
    </message>
    <message>
        <source>on double track: only this direction</source>
        <translation>복선에서 이 방향만</translation>
    </message>
    <message>
        <source>write a study of the busiest stretch</source>
        <translation>선로이용률이 가장 높은 구간의 검토 보고서를 작성</translation>
    </message>
    <message>
        <source>override an input of a formula, as in ki-park.groups=101,53</source>
        <translation>공식의 입력값을 변경 (예: ki-park.groups=101,53)</translation>
    </message>
    <message>
        <source>Bottleneck</source>
        <translation>병목</translation>
    </message>
    <message>
        <source>Methods</source>
        <translation>산정 방법</translation>
    </message>
    <message>
        <source>No trains run here in these hours.</source>
        <translation>이 시간대에 이 구간을 운행하는 열차가 없습니다.</translation>
    </message>
    <message>
        <source>List conflicts, overtakes and crossings. The exit status is 1 if there are conflicts.</source>
        <translation>경합, 대피, 교행을 나열합니다. 경합이 있으면 종료 코드는 1입니다.</translation>
    </message>
    <message>
        <source>Trains: {trains}. Stations: {stations}. Conflicts: {conflicts}. Uncertain: {uncertain}.</source>
        <translation>열차 {trains}편, 역 {stations}곳, 경합 {conflicts}건, 불확실 {uncertain}건.</translation>
    </message>
    <message>
        <source>Conflicts</source>
        <translation>경합</translation>
    </message>
    <message>
        <source>Uncertain</source>
        <translation>불확실</translation>
    </message>
    <message>
        <source>Overtakes</source>
        <translation>대피</translation>
    </message>
    <message>
        <source>Crossings</source>
        <translation>교행</translation>
    </message>
    <message>
        <source>Save any supported file in the format that the new name ends in: {endings}.</source>
        <translation>지원하는 파일을 새 이름의 확장자에 맞는 형식으로 저장합니다: {endings}.</translation>
    </message>
    <message>
        <source>of a table: a row for each call, or stations by trains</source>
        <translation>표의 배치: 정차마다 한 행(long) 또는 역×열차(grid)</translation>
    </message>
    <message>
        <source>add this file's trains; may be repeated</source>
        <translation>이 파일의 열차를 추가 (여러 번 지정 가능)</translation>
    </message>
    <message>
        <source>Wrote {path}.</source>
        <translation>저장했습니다: {path}</translation>
    </message>
    <message>
        <source>Warnings</source>
        <translation>경고</translation>
    </message>
    <message>
        <source>Add paths to the timetable until no more fit.</source>
        <translation>더 들어가지 않을 때까지 시각표에 열차를 추가합니다.</translation>
    </message>
    <message>
        <source>Add a net, parallel or standard-pattern diagram to the timetable.</source>
        <translation>시각표에 넷, 평행, 규격 운행도표를 추가합니다.</translation>
    </message>
    <message>
        <source>this cycle, or for parallel this headway (default: the shortest)</source>
        <translation>주기, 평행 운행도표에서는 시격 (기본값: 최소)</translation>
    </message>
    <message>
        <source>spread each class evenly over the cycle</source>
        <translation>종별마다 주기 안에 고르게 배치</translation>
    </message>
    <message>
        <source>a .rdia file, a table, or a file of OuDia, qETRC, ETRC, GTFS or railML</source>
        <translation>.rdia 파일, 표, 또는 OuDia·qETRC·ETRC·GTFS·railML 파일</translation>
    </message>
    <message>
        <source>for a table: its stations and their km</source>
        <translation>표를 열 때 쓸 역·거리표</translation>
    </message>
    <message>
        <source>this timetable (default: the first that has trains)</source>
        <translation>사용할 시각표 (기본값: 열차가 있는 첫 시각표)</translation>
    </message>
    <message>
        <source>for GTFS: only this route; may be repeated</source>
        <translation>GTFS: 이 노선만 (여러 번 지정 가능)</translation>
    </message>
    <message>
        <source>only these hours</source>
        <translation>이 시간대만</translation>
    </message>
    <message>
        <source>only this day of the week</source>
        <translation>이 요일만</translation>
    </message>
    <message>
        <source>Assumptions</source>
        <translation>가정</translation>
    </message>
    <message>
        <source>trains of this class</source>
        <translation>이 종별의 열차</translation>
    </message>
    <message>
        <source>trains of these classes, in these numbers</source>
        <translation>이 종별들의 열차를 이 비율로</translation>
    </message>
    <message>
        <source>only this direction; a net has both</source>
        <translation>이 방향만 (넷은 항상 양방향)</translation>
    </message>
    <message>
        <source>must be a number from {low} to {high}, not {value}</source>
        <translation>{low}부터 {high}까지의 수여야 합니다. 현재 값: {value}</translation>
    </message>
    <message>
        <source>"{text}" is not a mix such as Local=3,Express=1, with each class once</source>
        <translation>"{text}"은(는) 완행=3,급행=1처럼 종별을 한 번씩 적은 비율이 아닙니다</translation>
    </message>
    <message>
        <source>there is no line to draw</source>
        <translation>그릴 노선이 없습니다</translation>
    </message>
    <message>
        <source>Draw the diagram as PDF, SVG or PNG. What is not given comes from the document.</source>
        <translation>운행도표를 PDF, SVG 또는 PNG로 그립니다. 지정하지 않은 값은 문서의 설정을 따릅니다.</translation>
    </message>
    <message>
        <source>the time grid (default: 10min)</source>
        <translation>시각 눈금 (기본값: 10min)</translation>
    </message>
    <message>
        <source>the paper size (default: A3)</source>
        <translation>용지 크기 (기본값: A3)</translation>
    </message>
    <message>
        <source>Write a line's working timetable, a station's departures or a train's schedule.</source>
        <translation>노선의 운전시각표, 역의 출발 시각표 또는 열차별 시각표를 작성합니다.</translation>
    </message>
    <message>
        <source>A station's departures</source>
        <translation>역의 출발 시각표</translation>
    </message>
    <message>
        <source>A train's schedule</source>
        <translation>열차별 시각표</translation>
    </message>
    <message>
        <source>there is no station "{name}"</source>
        <translation>"{name}" 역이 없습니다</translation>
    </message>
    <message>
        <source>there is no train "{name}"</source>
        <translation>"{name}" 열차가 없습니다</translation>
    </message>
    <message>
        <source>Open the editor. Commands that need no display: {commands}; each takes --help.</source>
        <translation>편집기를 엽니다. 화면 없이 쓰는 명령: {commands}. 명령마다 --help가 있습니다.</translation>
    </message>
    <message>
        <source>there is no display for the window; these commands need none: {commands}</source>
        <translation>창을 띄울 화면이 없습니다. 화면 없이 쓰는 명령: {commands}</translation>
    </message>
    <message>
        <source>the printer cannot be used</source>
        <translation>프린터를 사용할 수 없습니다</translation>
    </message>
    <message>
        <source>a picture {metres:.1f} m wide is too large; reduce the scale or the hours, or write a PDF</source>
        <translation>폭 {metres:.1f} m인 그림은 너무 큽니다. 축척이나 시간대를 줄이거나 PDF로 쓰십시오</translation>
    </message>
    <message>
        <source>1-hour grid</source>
        <translation>1시간목</translation>
    </message>
    <message>
        <source>10-minute grid</source>
        <translation>10분목</translation>
    </message>
    <message>
        <source>2-minute grid</source>
        <translation>2분목</translation>
    </message>
    <message>
        <source>1-minute grid</source>
        <translation>1분목</translation>
    </message>
    <message>
        <source>{seconds} s</source>
        <translation>{seconds}초</translation>
    </message>
    <message>
        <source>origin</source>
        <translation>시발</translation>
    </message>
    <message>
        <source>terminus</source>
        <translation>종착</translation>
    </message>
    <message>
        <source>Maintenance window</source>
        <translation>차단시간</translation>
    </message>
    <message>
        <source>auto</source>
        <translation>자동</translation>
    </message>
    <message>
        <source>interl.</source>
        <translation>연동</translation>
    </message>
    <message>
        <source>token</source>
        <translation>통표</translation>
    </message>
    <message>
        <source>cab</source>
        <translation>차내</translation>
    </message>
    <message>
        <source>moving</source>
        <translation>이동</translation>
    </message>
    <message>
        <source>Block system</source>
        <translation>폐색 방식</translation>
    </message>
    <message>
        <source>Rise ‰</source>
        <translation>오르막 ‰</translation>
    </message>
    <message>
        <source>Fall ‰</source>
        <translation>내리막 ‰</translation>
    </message>
    <message>
        <source>Distance km</source>
        <translation>역간 km</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>종류</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>정거장</translation>
    </message>
    <message>
        <source>Length m</source>
        <translation>유효장 m</translation>
    </message>
    <message>
        <source>Overtake, cross</source>
        <translation>대피·교행</translation>
    </message>
    <message>
        <source>at this scale a sheet holds no more than the overlap; reduce one of them</source>
        <translation>이 축척에서는 한 장에 겹치는 시간밖에 들어가지 않습니다. 축척이나 겹침을 줄이십시오</translation>
    </message>
    <message>
        <source>that would take {count} sheets, and the limit is {most}</source>
        <translation>{count}장이 필요하지만 한도는 {most}장입니다</translation>
    </message>
    <message>
        <source>the legend leaves no room for the diagram; use larger paper</source>
        <translation>범례 때문에 운행도표가 들어갈 자리가 없습니다. 더 큰 용지를 쓰십시오</translation>
    </message>
    <message>
        <source>Line</source>
        <translation>노선</translation>
    </message>
    <message>
        <source>Timetable</source>
        <translation>시각표</translation>
    </message>
    <message>
        <source>In force from</source>
        <translation>시행일</translation>
    </message>
    <message>
        <source>Hours</source>
        <translation>시간대</translation>
    </message>
    <message>
        <source>Sheet</source>
        <translation>쪽</translation>
    </message>
    <message>
        <source>Capacity study</source>
        <translation>선로용량 검토</translation>
    </message>
    <message>
        <source>None</source>
        <translation>없음</translation>
    </message>
    <message>
        <source>The first {shown} of {count} rows; the xlsx report has all.</source>
        <translation>{count}행 중 처음 {shown}행입니다. xlsx 보고서에는 모두 있습니다.</translation>
    </message>
    <message>
        <source>a train runs for ten days or more</source>
        <translation>열흘 이상 운행하는 열차가 있습니다</translation>
    </message>
    <message>
        <source>"{text}" is not a time such as 06:05 or 25:10:30</source>
        <translation>"{text}"은(는) 06:05, 25:10:30 형식의 시각이 아닙니다</translation>
    </message>
    <message>
        <source>"{text}" does not name days, as 매일, 월수금, Mon-Fri or 1111100 do</source>
        <translation>"{text}"은(는) 매일, 월수금, Mon-Fri, 1111100 형식의 요일이 아닙니다</translation>
    </message>
    <message>
        <source>in "{text}" the comma may mark decimals or thousands; write it with a point, or with neither</source>
        <translation>"{text}"의 쉼표가 소수점인지 천 단위인지 알 수 없습니다. 마침표를 쓰거나 쉼표를 빼십시오</translation>
    </message>
    <message>
        <source>"{text}" is not a number</source>
        <translation>"{text}"은(는) 숫자가 아닙니다</translation>
    </message>
    <message>
        <source>line {line}</source>
        <translation>{line}번째 줄</translation>
    </message>
    <message>
        <source>"{text}" is not a date such as 2026-03-02</source>
        <translation>"{text}"은(는) 2026-03-02 같은 날짜가 아닙니다</translation>
    </message>
    <message>
        <source>row {row}, column "{column}"</source>
        <translation>{row}행 "{column}" 열</translation>
    </message>
    <message>
        <source>"{name}" is not listed under "{list}"</source>
        <translation>"{list}"에 "{name}"이(가) 없습니다</translation>
    </message>
    <message>
        <source>{value} is not one of: {choices}</source>
        <translation>{value}은(는) 쓸 수 없습니다. 가능한 값: {choices}</translation>
    </message>
    <message>
        <source>no trips of these routes run on {date}; try {other}</source>
        <translation>{date}에는 이 노선의 운행이 없습니다. {other}을(를) 지정해 보십시오</translation>
    </message>
    <message>
        <source>has more than the limit of {count} rows</source>
        <translation>한도인 {count}행을 넘습니다</translation>
    </message>
    <message>
        <source>line {line}: blocks are nested more than {most} deep</source>
        <translation>{line}번째 줄: 블록이 {most}단계보다 깊게 중첩되었습니다</translation>
    </message>
    <message>
        <source>{kind} is a version that cannot be read; save it again with a recent one</source>
        <translation>{kind}은(는) 읽을 수 없는 버전입니다. 최근 버전으로 다시 저장하십시오</translation>
    </message>
    <message>
        <source>a station may have up to {count} tracks</source>
        <translation>역의 착발선은 {count}선까지입니다</translation>
    </message>
    <message>
        <source>the train at line {line}</source>
        <translation>{line}번째 줄의 열차</translation>
    </message>
    <message>
        <source>is not XML that can be read ({reason})</source>
        <translation>읽을 수 있는 XML이 아닙니다 ({reason})</translation>
    </message>
    <message>
        <source>is not railML 2; its root is &lt;{root}&gt;</source>
        <translation>railML 2가 아닙니다. 최상위 요소가 &lt;{root}&gt;입니다</translation>
    </message>
    <message>
        <source>this railML file has no timetable</source>
        <translation>이 railML 파일에는 시각표가 없습니다</translation>
    </message>
    <message>
        <source>cannot be read: {reason}</source>
        <translation>읽을 수 없습니다: {reason}</translation>
    </message>
    <message>
        <source>is larger than the limit of {size} MB</source>
        <translation>크기 제한 {size} MB를 넘습니다</translation>
    </message>
    <message>
        <source>the file is empty</source>
        <translation>파일이 비어 있습니다</translation>
    </message>
    <message>
        <source>line {line} is not text in a known encoding; save the file as UTF-8</source>
        <translation>{line}번째 줄의 인코딩을 알 수 없습니다. 파일을 UTF-8로 저장하십시오</translation>
    </message>
    <message>
        <source>is not an archive or workbook that can be read ({reason})</source>
        <translation>읽을 수 있는 압축 파일이나 통합 문서가 아닙니다 ({reason})</translation>
    </message>
    <message>
        <source>would unpack to more than the limit of {size} MB</source>
        <translation>압축을 풀면 한도인 {size} MB를 넘습니다</translation>
    </message>
    <message>
        <source>the name must end in {endings}</source>
        <translation>파일 이름은 {endings}(으)로 끝나야 합니다</translation>
    </message>
    <message>
        <source>the file is read-only</source>
        <translation>읽기 전용 파일입니다</translation>
    </message>
    <message>
        <source>cannot be written: {reason}</source>
        <translation>쓸 수 없습니다: {reason}</translation>
    </message>
    <message>
        <source>must be an object in braces, not {value}</source>
        <translation>중괄호로 묶은 객체여야 합니다. 현재 값: {value}</translation>
    </message>
    <message>
        <source>is missing</source>
        <translation>값이 없습니다</translation>
    </message>
    <message>
        <source>must be text, not {value}</source>
        <translation>문자열이어야 합니다. 현재 값: {value}</translation>
    </message>
    <message>
        <source>must be a whole number, not {value}</source>
        <translation>정수여야 합니다. 현재 값: {value}</translation>
    </message>
    <message>
        <source>must be true or false, not {value}</source>
        <translation>true 또는 false여야 합니다. 현재 값: {value}</translation>
    </message>
    <message>
        <source>must be a list in square brackets, not {value}</source>
        <translation>대괄호로 묶은 목록이어야 합니다. 현재 값: {value}</translation>
    </message>
    <message>
        <source>line {line}, column {column}</source>
        <translation>{line}행 {column}열</translation>
    </message>
    <message>
        <source>is not valid JSON ({reason})</source>
        <translation>올바른 JSON이 아닙니다 ({reason})</translation>
    </message>
    <message>
        <source>the key "{key}" stands twice in {value}</source>
        <translation>"{key}" 키가 두 번 나옵니다: {value}</translation>
    </message>
    <message>
        <source>the table has no rows under its header</source>
        <translation>머리글 아래에 행이 없습니다</translation>
    </message>
    <message>
        <source>a line needs at least two stations</source>
        <translation>노선에는 역이 둘 이상 있어야 합니다</translation>
    </message>
    <message>
        <source>leave the first or the last distance empty, to show which way the distances are measured</source>
        <translation>거리를 어느 쪽으로 쟀는지 알 수 있도록 첫 행이나 마지막 행의 거리를 비워 두십시오</translation>
    </message>
    <message>
        <source>km {km} is out of order after km {before}</source>
        <translation>{before} km 다음의 {km} km는 순서에 맞지 않습니다</translation>
    </message>
    <message>
        <source>"{name}" stands twice</source>
        <translation>"{name}"이(가) 두 번 나옵니다</translation>
    </message>
    <message>
        <source>{name}: {stations} stations, {trains} trains</source>
        <translation>{name}: 역 {stations}곳, 열차 {trains}편</translation>
    </message>
    <message>
        <source>must be "rdia"; this is not a diaeditor file</source>
        <translation>"rdia"여야 합니다. diaeditor 파일이 아닙니다</translation>
    </message>
    <message>
        <source>the file is version {found}, and this diaeditor reads up to {known}; update diaeditor</source>
        <translation>파일은 버전 {found}이고 이 diaeditor는 버전 {known}까지 읽습니다. diaeditor를 업데이트하십시오</translation>
    </message>
    <message>
        <source>several stations are named "{name}"; give the id</source>
        <translation>이름이 "{name}"인 역이 여럿입니다. id를 쓰십시오</translation>
    </message>
    <message>
        <source>no one line runs from "{one}" to "{other}"</source>
        <translation>"{one}"에서 "{other}"까지 한 노선으로 이어지지 않습니다</translation>
    </message>
    <message>
        <source>a maintenance window lasts from a second to 24 hours</source>
        <translation>차단시간은 1초 이상 24시간 이하여야 합니다</translation>
    </message>
    <message>
        <source>"{text}" is not a colour such as #1f77b4</source>
        <translation>"{text}"은(는) #1f77b4 형식의 색이 아닙니다</translation>
    </message>
    <message>
        <source>a call needs "arr" and/or "dep", or else "pass"</source>
        <translation>"arr"와 "dep" 중 하나 이상, 또는 "pass"만 있어야 합니다</translation>
    </message>
    <message>
        <source>{time} at {station} is earlier than {before} before it; after midnight write 24:00 and on</source>
        <translation>{station}의 시각({time})이 앞 시각({before})보다 이릅니다. 자정 이후는 24:00부터 이어 쓰십시오</translation>
    </message>
    <message>
        <source>"{name}" must be the number or id of one train, but {count} match</source>
        <translation>"{name}"에 해당하는 열차가 {count}편입니다. 열차 한 편의 번호나 id를 지정하십시오</translation>
    </message>
    <message>
        <source>It holds no km, single track, standard times or maintenance windows. A station with unknown tracks gets two.</source>
        <translation>거리, 단선 여부, 표준 운전시분, 차단시간은 저장되지 않습니다. 착발선을 모르는 역은 2선으로 저장합니다.</translation>
    </message>
    <message>
        <source>It holds no station tracks. Repeated or empty train numbers are made distinct.</source>
        <translation>착발선은 저장되지 않습니다. 중복되거나 빈 열차번호는 서로 다르게 바꿉니다.</translation>
    </message>
    <message>
        <source>It holds no colours, station tracks, single track, standard times or maintenance windows.</source>
        <translation>색, 착발선, 단선 여부, 표준 운전시분, 차단시간은 저장되지 않습니다.</translation>
    </message>
    <message>
        <source>It holds trains and times alone: no km, tracks or colours. Repeated or empty train numbers are made distinct.</source>
        <translation>열차와 시각만 저장되며 거리, 선로, 색은 저장되지 않습니다. 중복되거나 빈 열차번호는 서로 다르게 바꿉니다.</translation>
    </message>
    <message>
        <source>there are no trains</source>
        <translation>열차가 없습니다</translation>
    </message>
    <message>
        <source>It holds one timetable: {name}.</source>
        <translation>시각표는 {name} 하나만 저장됩니다.</translation>
    </message>
    <message>
        <source>It holds no days of the week. Trains that now run daily: {count}.</source>
        <translation>운행 요일은 저장되지 않습니다. 열차 {count}편이 매일 운행으로 바뀝니다.</translation>
    </message>
    <message>
        <source>Its clock starts again at midnight, so a train that starts at 24:10 is written at 00:10.</source>
        <translation>이 형식은 자정에 시각이 0시로 돌아가므로 24:10에 출발하는 열차는 00:10으로 저장됩니다.</translation>
    </message>
    <message>
        <source>Calls away from the lines are left out: {count}.</source>
        <translation>노선 밖의 정차·통과 {count}건은 제외됩니다.</translation>
    </message>
    <message>
        <source>Trains that turn back, or join an earlier line, are written in parts: {count}.</source>
        <translation>방향을 바꾸거나 앞선 노선에 합류하는 열차 {count}편은 나누어 저장됩니다.</translation>
    </message>
    <message>
        <source>no header row with these columns was found: {columns}</source>
        <translation>다음 열이 있는 머리글 행을 찾지 못했습니다: {columns}</translation>
    </message>
    <message>
        <source>the column "{name}" stands twice</source>
        <translation>"{name}" 열이 두 번 나옵니다</translation>
    </message>
    <message>
        <source>row {row} has more cells than the header</source>
        <translation>{row}행의 칸이 머리글보다 많습니다</translation>
    </message>
    <message>
        <source>row {row} cannot be read ({reason}); look for an unclosed quote</source>
        <translation>{row}행을 읽을 수 없습니다 ({reason}). 닫지 않은 따옴표가 있는지 확인하십시오</translation>
    </message>
    <message>
        <source>is not a workbook that can be read ({reason})</source>
        <translation>읽을 수 있는 통합 문서가 아닙니다 ({reason})</translation>
    </message>
    <message>
        <source>no train calls at two stations of {lines}; the table has stations such as {examples}</source>
        <translation>{lines}의 역 두 곳을 지나는 열차가 없습니다. 표에 나오는 정거장의 예: {examples}</translation>
    </message>
    <message>
        <source>needs {count} numbers, and has {found}</source>
        <translation>숫자 {count}개가 필요한데 {found}개가 있습니다</translation>
    </message>
    <message>
        <source>Capacity, trains a day</source>
        <translation>선로용량 (회/일)</translation>
    </message>
    <message>
        <source>Mean headway (min)</source>
        <translation>평균 운전시격 (분)</translation>
    </message>
    <message>
        <source>Utilisation f</source>
        <translation>이용 계수 f</translation>
    </message>
    <message>
        <source>Headway between like trains h (min)</source>
        <translation>동종 열차 간 운전시격 h (분)</translation>
    </message>
    <message>
        <source>Safe arrival headway r (min)</source>
        <translation>도착 안전시격 r (분)</translation>
    </message>
    <message>
        <source>Safe departure headway u (min)</source>
        <translation>출발 안전시격 u (분)</translation>
    </message>
    <message>
        <source>Sections p</source>
        <translation>역간 구간 수 p</translation>
    </message>
    <message>
        <source>Sections between overtaking stations q</source>
        <translation>대피역 간 구간 수 q</translation>
    </message>
    <message>
        <source>Trains: fast, slow</source>
        <translation>열차 횟수: 고속, 저속</translation>
    </message>
    <message>
        <source>Or their shares</source>
        <translation>또는 그 비율</translation>
    </message>
    <message>
        <source>Fast train (km/h)</source>
        <translation>고속 열차 (km/h)</translation>
    </message>
    <message>
        <source>Slow train (km/h)</source>
        <translation>저속 열차 (km/h)</translation>
    </message>
    <message>
        <source>Capacity, with d by equation 3 as printed</source>
        <translation>선로용량 (d는 논문의 식 3 그대로)</translation>
    </message>
    <message>
        <source>Capacity, with d* as in the paper's worksheet</source>
        <translation>선로용량 (d*는 논문의 계산표대로)</translation>
    </message>
    <message>
        <source>Buffer (min)</source>
        <translation>여유시분 (분)</translation>
    </message>
    <message>
        <source>Supplement for sections (min)</source>
        <translation>구간 수에 따른 추가 시분 (분)</translation>
    </message>
    <message>
        <source>Trains an hour</source>
        <translation>시간당 열차 횟수</translation>
    </message>
    <message>
        <source>Passengers a train</source>
        <translation>열차당 승객 수</translation>
    </message>
    <message>
        <source>Passengers an hour, one way</source>
        <translation>시간당 편도 승객 수</translation>
    </message>
    <message>
        <source>r as applied (min)</source>
        <translation>적용 r (분)</translation>
    </message>
    <message>
        <source>u as applied (min)</source>
        <translation>적용 u (분)</translation>
    </message>
    <message>
        <source>Braking from 105 to 65 km/h (m)</source>
        <translation>105→65 km/h 제동거리 (m)</translation>
    </message>
    <message>
        <source>Cars a train</source>
        <translation>편성당 차량 수</translation>
    </message>
    <message>
        <source>Places a car</source>
        <translation>차량당 정원</translation>
    </message>
    <message>
        <source>Load factor</source>
        <translation>승차·적재 효율</translation>
    </message>
    <message>
        <source>Yamagishi, short</source>
        <translation>야마기시 간이식</translation>
    </message>
    <message>
        <source>Yamagishi, full</source>
        <translation>야마기시 원식</translation>
    </message>
    <message>
        <source>Groups of consecutive fast trains; empty: one each</source>
        <translation>고속 열차군의 수 (비우면 열차마다 한 군)</translation>
    </message>
    <message>
        <source>Running time between stations t, t′ (min)</source>
        <translation>역간 운전시분 t, t′ (분)</translation>
    </message>
    <message>
        <source>Dwell s, s′ (min)</source>
        <translation>정차시분 s, s′ (분)</translation>
    </message>
    <message>
        <source>Ki and Park</source>
        <translation>기형서·박동주 식</translation>
    </message>
    <message>
        <source>Trains in groups 1 (fastest), 2 and 3</source>
        <translation>1군(최고속), 2군, 3군의 열차 횟수</translation>
    </message>
    <message>
        <source>Runs of consecutive trains of groups 1 and 2; empty: one each</source>
        <translation>1군과 2군의 속행 열차군 수 (비우면 열차마다 한 군)</translation>
    </message>
    <message>
        <source>Running times between stations (min)</source>
        <translation>역간 운전시분 (분)</translation>
    </message>
    <message>
        <source>Dwells (min)</source>
        <translation>정차시분 (분)</translation>
    </message>
    <message>
        <source>h for the pairs 21, 32, 31 (min)</source>
        <translation>조합 21, 32, 31의 h (분)</translation>
    </message>
    <message>
        <source>r for the pairs 21, 32, 31 (min)</source>
        <translation>조합 21, 32, 31의 r (분)</translation>
    </message>
    <message>
        <source>u for the pairs 21, 32, 31 (min)</source>
        <translation>조합 21, 32, 31의 u (분)</translation>
    </message>
    <message>
        <source>UIC 405</source>
        <translation>UIC 405 방식</translation>
    </message>
    <message>
        <source>Mean minimum headway t (min)</source>
        <translation>평균 최소 운전시격 t (분)</translation>
    </message>
    <message>
        <source>Single track</source>
        <translation>단선</translation>
    </message>
    <message>
        <source>Running time of the longest section t (min)</source>
        <translation>최장 구간의 운전시분 t (분)</translation>
    </message>
    <message>
        <source>Handling c (min): automatic 1, interlocked 1.5, other 2.5</source>
        <translation>폐색취급시분 c (분): 자동 1, 연동 1.5, 기타 2.5</translation>
    </message>
    <message>
        <source>EMU line</source>
        <translation>전동차 전용선</translation>
    </message>
    <message>
        <source>Headway (min)</source>
        <translation>운전시격 (분)</translation>
    </message>
    <message>
        <source>Hourly and passenger capacity</source>
        <translation>시간당 용량과 수송력</translation>
    </message>
    <message>
        <source>Safe headway h (s)</source>
        <translation>안전시격 h (초)</translation>
    </message>
    <message>
        <source>Dwell s (s)</source>
        <translation>정차시분 s (초)</translation>
    </message>
    <message>
        <source>Operating margin m (s)</source>
        <translation>운영 여유시분 m (초)</translation>
    </message>
    <message>
        <source>Overtaking distance</source>
        <translation>대피 거리</translation>
    </message>
    <message>
        <source>Length (m)</source>
        <translation>길이 (m)</translation>
    </message>
    <message>
        <source>Distance (km)</source>
        <translation>거리 (km)</translation>
    </message>
    <message>
        <source>Headway behind a slow train</source>
        <translation>저속 열차 뒤의 운전시격</translation>
    </message>
    <message>
        <source>Safe headways r and u</source>
        <translation>안전시격 r과 u</translation>
    </message>
    <message>
        <source>Block length (m)</source>
        <translation>폐색구간 길이 (m)</translation>
    </message>
    <message>
        <source>Speed (km/h)</source>
        <translation>속도 (km/h)</translation>
    </message>
    <message>
        <source>Braking (km/h/s)</source>
        <translation>감속도 (km/h/s)</translation>
    </message>
    <message>
        <source>Item</source>
        <translation>항목</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>값</translation>
    </message>
    <message>
        <source>Length of a train's run (km)</source>
        <translation>열차 운행거리 (km)</translation>
    </message>
    <message>
        <source>Hours of service a day</source>
        <translation>1일 운행 시간</translation>
    </message>
    <message>
        <source>Running time one way (min)</source>
        <translation>편도 운전시분 (분)</translation>
    </message>
    <message>
        <source>Turnaround at each end (min)</source>
        <translation>양 끝의 반복시분 (분)</translation>
    </message>
    <message>
        <source>Share of the fleet in service</source>
        <translation>차량 가동률</translation>
    </message>
    <message>
        <source>Train-km a day</source>
        <translation>1일 열차킬로</translation>
    </message>
    <message>
        <source>Trains a day, each way</source>
        <translation>1일 편도 열차 횟수</translation>
    </message>
    <message>
        <source>Interval (min)</source>
        <translation>간격 (분)</translation>
    </message>
    <message>
        <source>Sets in service</source>
        <translation>운용 편성 수</translation>
    </message>
    <message>
        <source>Cars or wagons in service</source>
        <translation>운용 차량 수</translation>
    </message>
    <message>
        <source>Fleet, with spares</source>
        <translation>예비를 포함한 보유 차량 수</translation>
    </message>
    <message>
        <source>Passenger-km a day</source>
        <translation>1일 인킬로</translation>
    </message>
    <message>
        <source>Car-km a day</source>
        <translation>1일 차량킬로</translation>
    </message>
    <message>
        <source>Tonne-km a day</source>
        <translation>1일 톤킬로</translation>
    </message>
    <message>
        <source>Wagons loaded a day</source>
        <translation>1일 적재 화차 수</translation>
    </message>
    <message>
        <source>Wagon-km a day, with empties</source>
        <translation>공차를 포함한 1일 화차킬로</translation>
    </message>
    <message>
        <source>Spacing (m)</source>
        <translation>차두 간격 (m)</translation>
    </message>
    <message>
        <source>Headway (s)</source>
        <translation>운전시격 (초)</translation>
    </message>
    <message>
        <source>Vehicles an hour</source>
        <translation>시간당 차량 수</translation>
    </message>
    <message>
        <source>Vehicles an hour where lines merge</source>
        <translation>합류부의 시간당 차량 수</translation>
    </message>
    <message>
        <source>Vehicles on the guideway</source>
        <translation>궤도 위 차량 수</translation>
    </message>
    <message>
        <source>Trips an hour</source>
        <translation>시간당 운행 횟수</translation>
    </message>
    <message>
        <source>Top speed for the fixed fleet (km/h)</source>
        <translation>고정 차량 수에서의 최고속도 (km/h)</translation>
    </message>
    <message>
        <source>limited by spacing</source>
        <translation>차두 간격에 의한 한계</translation>
    </message>
    <message>
        <source>Trips an hour, by trip length</source>
        <translation>시간당 운행 횟수: 운행거리별</translation>
    </message>
    <message>
        <source>Trips an hour, fleet to suit the speed</source>
        <translation>시간당 운행 횟수: 속도에 맞춘 차량 수</translation>
    </message>
    <message>
        <source>Trips an hour, fixed fleets</source>
        <translation>시간당 운행 횟수: 고정 차량 수</translation>
    </message>
    <message>
        <source>Trips an hour, both limits</source>
        <translation>시간당 운행 횟수: 두 한계</translation>
    </message>
    <message>
        <source>Braking distance (m)</source>
        <translation>제동거리 (m)</translation>
    </message>
    <message>
        <source>Run in the reaction time (m)</source>
        <translation>공주거리 (m)</translation>
    </message>
    <message>
        <source>Passenger demand to trains and fleet</source>
        <translation>여객 수요 → 열차 횟수와 차량 수</translation>
    </message>
    <message>
        <source>Passengers a day, both ways</source>
        <translation>1일 왕복 승객 수</translation>
    </message>
    <message>
        <source>Mean trip (km)</source>
        <translation>평균 이동거리 (km)</translation>
    </message>
    <message>
        <source>Freight demand to trains and wagons</source>
        <translation>화물 수요 → 열차 횟수와 화차 수</translation>
    </message>
    <message>
        <source>Tonnes a day, both ways</source>
        <translation>1일 왕복 수송 톤수</translation>
    </message>
    <message>
        <source>Mean haul (km)</source>
        <translation>평균 수송거리 (km)</translation>
    </message>
    <message>
        <source>Wagons a train</source>
        <translation>열차당 화차 수</translation>
    </message>
    <message>
        <source>Payload of a wagon (t)</source>
        <translation>화차 하중 (t)</translation>
    </message>
    <message>
        <source>Share of wagon-km run empty</source>
        <translation>공차 주행 비율</translation>
    </message>
    <message>
        <source>PRT guideway</source>
        <translation>PRT 궤도</translation>
    </message>
    <message>
        <source>Reaction time (s)</source>
        <translation>반응시간 (초)</translation>
    </message>
    <message>
        <source>Guideway (km)</source>
        <translation>궤도 연장 (km)</translation>
    </message>
    <message>
        <source>Share of the guideway occupied</source>
        <translation>궤도 점유율</translation>
    </message>
    <message>
        <source>Time at a station (s)</source>
        <translation>역 정차시분 (초)</translation>
    </message>
    <message>
        <source>A fixed fleet, if any</source>
        <translation>고정 차량 수 (있을 때)</translation>
    </message>
    <message>
        <source>Leader's braking a₁ (m/s²)</source>
        <translation>선행차 감속도 a₁ (m/s²)</translation>
    </message>
    <message>
        <source>Follower's braking a₂ (m/s²)</source>
        <translation>후속차 감속도 a₂ (m/s²)</translation>
    </message>
    <message>
        <source>Basic block length</source>
        <translation>기본 폐색구간 길이</translation>
    </message>
    <message>
        <source>Braking (m/s²)</source>
        <translation>감속도 (m/s²)</translation>
    </message>
    <message>
        <source>Speed steps n</source>
        <translation>속도 단계 수 n</translation>
    </message>
    <message>
        <source>Margin (m)</source>
        <translation>여유거리 (m)</translation>
    </message>
    <message>
        <source>the shares add up to {total:.3g}, and not to 1</source>
        <translation>비율의 합이 1이 아니라 {total:.3g}입니다</translation>
    </message>
    <message>
        <source>these inputs give a mean headway of {value:.3g} min; it must be above zero</source>
        <translation>이 입력값으로는 평균 운전시격이 {value:.3g}분입니다. 0보다 커야 합니다</translation>
    </message>
    <message>
        <source>there cannot be more sections between overtaking stations than sections</source>
        <translation>대피역 간 구간 수가 역간 구간 수보다 많을 수 없습니다</translation>
    </message>
    <message>
        <source>there cannot be more groups of fast trains than fast trains</source>
        <translation>고속 열차군의 수가 고속 열차 횟수보다 많을 수 없습니다</translation>
    </message>
    <message>
        <source>the fast train must be faster than the slow one</source>
        <translation>고속 열차가 저속 열차보다 빨라야 합니다</translation>
    </message>
    <message>
        <source>the headway is too short for the slow train to get anywhere</source>
        <translation>운전시격이 너무 짧아 저속 열차가 나아갈 수 없습니다</translation>
    </message>
    <message>
        <source>the formula does not hold if the follower brakes harder than the leader</source>
        <translation>후속차의 감속도가 선행차보다 크면 이 공식은 성립하지 않습니다</translation>
    </message>
    <message>
        <source>that fleet does not fit on the guideway even at a standstill</source>
        <translation>그 차량 수는 정지 상태에서도 궤도에 들어가지 않습니다</translation>
    </message>
    <message>
        <source>{count} trains are of the class {name}; change or delete them first</source>
        <translation>{name} 종별의 열차가 {count}편 있습니다. 먼저 종별을 바꾸거나 삭제하십시오</translation>
    </message>
    <message>
        <source>Fri</source>
        <translation>금</translation>
    </message>
    <message>
        <source>Mon</source>
        <translation>월</translation>
    </message>
    <message>
        <source>Sat</source>
        <translation>토</translation>
    </message>
    <message>
        <source>Sun</source>
        <translation>일</translation>
    </message>
    <message>
        <source>Thu</source>
        <translation>목</translation>
    </message>
    <message>
        <source>Tue</source>
        <translation>화</translation>
    </message>
    <message>
        <source>Wed</source>
        <translation>수</translation>
    </message>
    <message>
        <source>"{text}" is not a span of up to 24 hours, such as 07:00-09:00</source>
        <translation>"{text}"은(는) 07:00-09:00 형식의 24시간 이내 시간대가 아닙니다</translation>
    </message>
    <message>
        <source>"{text}" is not seven digits 0 or 1, from Monday</source>
        <translation>"{text}"은(는) 월요일부터 적은 0과 1 일곱 자리가 아닙니다</translation>
    </message>
    <message>
        <source>there is no class "{name}"; there are: {known}</source>
        <translation>"{name}" 종별이 없습니다. 있는 종별: {known}</translation>
    </message>
    <message>
        <source>there is no timetable "{name}"; there are: {known}</source>
        <translation>"{name}" 시각표가 없습니다. 있는 시각표: {known}</translation>
    </message>
    <message>
        <source>there is no line "{name}"; there are: {known}</source>
        <translation>"{name}" 노선이 없습니다. 있는 노선: {known}</translation>
    </message>
    <message>
        <source>a name is needed</source>
        <translation>이름이 필요합니다</translation>
    </message>
    <message>
        <source>the name "{name}" is already in use</source>
        <translation>"{name}"은(는) 이미 쓰고 있는 이름입니다</translation>
    </message>
    <message>
        <source>{count} cycles of that length take more than a day; lower the number of cycles first</source>
        <translation>그 길이로 {count}주기는 하루를 넘습니다. 먼저 주기 수를 줄이십시오</translation>
    </message>
    <message>
        <source>a maintenance window ends at that station; change it first</source>
        <translation>이 역을 경계로 하는 차단시간이 있습니다. 차단시간부터 고치십시오</translation>
    </message>
    <message>
        <source>neither train ends where the other starts or stops, nor starts where the other stops</source>
        <translation>한 열차의 종착역이나 시발역에서 다른 열차가 시발하거나 정차해야 합니다</translation>
    </message>
    <message>
        <source>no track at {station} serves this direction and is long enough for {name}</source>
        <translation>{station}에는 이 방향에 쓸 수 있고 {name} 열차가 들어갈 착발선이 없습니다</translation>
    </message>
    <message>
        <source>No path that leaves in these hours gets over {where}.</source>
        <translation>이 시간대에 출발해서는 {where} 구간을 지날 수 없습니다.</translation>
    </message>
    <message>
        <source>a net needs single track, and this stretch has none; use a parallel or pattern diagram</source>
        <translation>넷 운행도표는 단선에 씁니다. 이 구간에는 단선이 없으니 평행이나 규격 운행도표를 쓰십시오</translation>
    </message>
    <message>
        <source>parallel trains cannot cross on single track; choose one direction, or draw a net</source>
        <translation>단선에서는 평행 열차끼리 교행할 수 없습니다. 한 방향만 고르거나 넷 운행도표를 쓰십시오</translation>
    </message>
    <message>
        <source>these trains do not fit into a day</source>
        <translation>이 열차들은 하루 안에 들어가지 않습니다</translation>
    </message>
    <message>
        <source>a headway of {asked} is too short; these trains need {least}</source>
        <translation>운전시격 {asked}은(는) 너무 짧습니다. {least} 이상이어야 합니다</translation>
    </message>
    <message>
        <source>the interval must be a whole number of {step}-second steps, up to a day</source>
        <translation>간격은 {step}초의 배수이고 하루 이하여야 합니다</translation>
    </message>
    <message>
        <source>a cycle may have up to {count} trains each way</source>
        <translation>한 주기에는 방향마다 열차를 {count}편까지 넣을 수 있습니다</translation>
    </message>
    <message>
        <source>no cycle was found in the time allowed; allow more, or ask for less</source>
        <translation>제한 시간 안에 주기를 찾지 못했습니다. 탐색 시간을 늘리거나 조건을 줄이십시오</translation>
    </message>
    <message>
        <source>these trains need at least {least} a cycle on {where}</source>
        <translation>{where} 구간 때문에 주기가 {least} 이상이어야 합니다</translation>
    </message>
    <message>
        <source>that would be more than {count} trains; choose fewer hours or a longer interval</source>
        <translation>열차가 {count}편을 넘습니다. 시간대를 줄이거나 간격을 늘리십시오</translation>
    </message>
    <message>
        <source>choose two different stations</source>
        <translation>서로 다른 두 역을 고르십시오</translation>
    </message>
    <message>
        <source>choose at least one class</source>
        <translation>종별을 하나 이상 고르십시오</translation>
    </message>
    <message>
        <source>a train needs at least two stations</source>
        <translation>열차에는 역이 둘 이상 있어야 합니다</translation>
    </message>
    <message>
        <source>the train cannot be extended to {station} without turning back</source>
        <translation>방향을 바꾸지 않고는 {station}까지 연장할 수 없습니다</translation>
    </message>
    <message>
        <source>to be joined, one train must start where the other ends, and after it arrives</source>
        <translation>합치려면 한 열차가 다른 열차의 종착역에서, 그 도착 뒤에 시발해야 합니다</translation>
    </message>
    <message>
        <source>the two trains run on different days</source>
        <translation>두 열차의 운행 요일이 다릅니다</translation>
    </message>
    <message>
        <source>cab signalling with steps of {steps}, 0 km/h and {buffer} buffer blocks.</source>
        <translation>차내신호: 속도 단계 {steps}, 0 km/h, 완충 폐색 {buffer}개.</translation>
    </message>
    <message>
        <source>moving block; a class that states no braking brakes at {braking:g} m/s².</source>
        <translation>이동폐색: 감속도를 입력하지 않은 종별은 {braking:g} m/s²로 계산합니다.</translation>
    </message>
    <message>
        <source>block occupancy is not checked, only the headway; it needs the block system and its block length or signals.</source>
        <translation>운전시격만 검사합니다. 폐색 점유를 검사하려면 폐색 방식과 폐색구간 길이 또는 신호기 위치가 필요합니다.</translation>
    </message>
    <message>
        <source>Station tracks are not checked at {stations}: trains may stand, overtake and cross there. It needs their tracks.</source>
        <translation>다음 역은 착발선 자료가 없어 검사하지 않고, 정차·대피·교행이 가능하다고 봅니다: {stations}.</translation>
    </message>
    <message>
        <source>Train length is not checked at {stations}; it needs their effective lengths.</source>
        <translation>다음 역은 유효장 자료가 없어 열차 길이를 검사하지 않습니다: {stations}.</translation>
    </message>
    <message>
        <source>{classes}: running times are not checked; it needs a speed or standard running times.</source>
        <translation>{classes}: 속도나 표준 운전시분이 없어 운전시분을 검사하지 않습니다.</translation>
    </message>
    <message>
        <source>{classes}: no minimum dwell is stated, so for capacity a wait may shrink to nothing.</source>
        <translation>{classes}: 최소 정차시분이 없어, 선로용량을 산정할 때 대기 시간이 0까지 줄어들 수 있습니다.</translation>
    </message>
    <message>
        <source>Imported times are rounded to {step}; a conflict that the rounding could explain is uncertain. Confirm to take them as exact.</source>
        <translation>가져온 시각은 {step} 단위여서, 그 오차 안의 경합은 불확실로 표시합니다. 확정하면 정확한 시각으로 봅니다.</translation>
    </message>
    <message>
        <source>Estimated passing times: {count}. Drag one to state it.</source>
        <translation>통과 시각 {count}건은 추정값입니다. 끌어서 옮기면 입력값이 됩니다.</translation>
    </message>
    <message>
        <source>Trains that run over no known section, and are checked only at stations: {count}.</source>
        <translation>열차 {count}편은 등록된 구간을 운행하지 않아 역에서만 검사합니다.</translation>
    </message>
    <message>
        <source>These linked trains have no day on which one follows the other: {links}.</source>
        <translation>다음 운용은 두 열차가 이어서 운행하는 요일이 없습니다: {links}.</translation>
    </message>
    <message>
        <source>These stops are shorter than the class's dwell: {stops}.</source>
        <translation>다음 정차는 종별의 정차시분보다 짧습니다: {stops}.</translation>
    </message>
    <message>
        <source>Rules: sighting {sighting:g} m, overlap {overlap:g} m, setup {setup:g} s, release {release:g} s, {gap:g} s between trains on a station track, utilisation {utilisation:g}.</source>
        <translation>규칙: 신호 확인 거리 {sighting:g} m, 과주 여유 거리 {overlap:g} m, 진로 설정 {setup:g}초, 해정 {release:g}초, 같은 착발선의 열차 간격 {gap:g}초, 이용 계수 {utilisation:g}.</translation>
    </message>
    <message>
        <source>{train}: added</source>
        <translation>{train}: 추가</translation>
    </message>
    <message>
        <source>{train}: removed</source>
        <translation>{train}: 삭제</translation>
    </message>
    <message>
        <source>{time} earlier</source>
        <translation>{time} 앞당김</translation>
    </message>
    <message>
        <source>{time} later</source>
        <translation>{time} 늦춤</translation>
    </message>
    <message>
        <source>retimed from {station}: {old} → {new}</source>
        <translation>{station}부터 시각 변경: {old} → {new}</translation>
    </message>
    <message>
        <source>track at {station}: {old} → {new}</source>
        <translation>{station} 착발선: {old} → {new}</translation>
    </message>
    <message>
        <source>its call at {station} differs</source>
        <translation>{station} 정차·통과 변경</translation>
    </message>
    <message>
        <source>{trains} trains were read from {file}; {left_out} that reach fewer than two stations of the line were left out.</source>
        <translation>{file}에서 열차 {trains}편을 읽었습니다. 이 노선의 역을 두 곳 이상 지나지 않는 {left_out}편은 제외했습니다.</translation>
    </message>
    <message>
        <source>"{name}" in the table was read as {station}.</source>
        <translation>표의 "{name}"은(는) {station}(으)로 읽었습니다.</translation>
    </message>
    <message>
        <source>"{name}" in the table is too far from the listed station of that name, and was kept apart as "{name} (2)".</source>
        <translation>표의 "{name}"은(는) 거리표의 같은 이름 역과 너무 멀어 "{name} (2)"(으)로 따로 두었습니다.</translation>
    </message>
    <message>
        <source>These timing points are not in the km table; trains through them are checked as running straight on: {names}.</source>
        <translation>다음 지점은 거리표에 없어, 지나는 열차는 그대로 직진하는 것으로 검사합니다: {names}.</translation>
    </message>
    <message>
        <source>Runs that the table puts on {line} are drawn and checked as on the listed line ({count} in all).</source>
        <translation>표에서 {line} 경유인 역간 운행 {count}건을 거리표의 노선 위에 그리고 검사합니다.</translation>
    </message>
    <message>
        <source>Trains that take another way between {from} and {to}, where they are not checked: {count}.</source>
        <translation>열차 {count}편은 {from}–{to} 구간을 다른 경로로 운행하므로 그 구간은 검사하지 않습니다.</translation>
    </message>
    <message>
        <source>These columns were not read: {names}.</source>
        <translation>읽지 않은 열: {names}.</translation>
    </message>
    <message>
        <source>Row {row}: the time {time} of {train} at {station} is out of order and was left out.</source>
        <translation>{row}행: {train} 열차의 {station} 시각({time})은 순서에 맞지 않아 제외했습니다.</translation>
    </message>
    <message>
        <source>Row {row}: {train} has no time at {station}, so it is taken to pass there.</source>
        <translation>{row}행: {train} 열차의 {station} 시각이 없어 통과로 봅니다.</translation>
    </message>
    <message>
        <source>Row {row}: {train} has no times and was left out.</source>
        <translation>{row}행: {train} 열차는 시각이 없어 제외했습니다.</translation>
    </message>
    <message>
        <source>{trains} trains were read from {file}.</source>
        <translation>{file}에서 열차 {trains}편을 읽었습니다.</translation>
    </message>
    <message>
        <source>{trains} trains were added from {file}.</source>
        <translation>{file}에서 열차 {trains}편을 추가했습니다.</translation>
    </message>
    <message>
        <source>These are the trips of {date}; {left_out} of other days or routes were left out. Distances are straight lines between stations.</source>
        <translation>{date} 운행분입니다. 다른 날이나 다른 노선의 {left_out}편은 제외했습니다. 거리는 역 사이의 직선거리입니다.</translation>
    </message>
    <message>
        <source>The stations and km of these lines come with diaeditor: {names}.</source>
        <translation>다음 노선의 역과 거리는 diaeditor에 들어 있는 자료입니다: {names}.</translation>
    </message>
    <message>
        <source>Lines made from the order in which trains call: {count}.</source>
        <translation>열차의 정차 순서로 노선 {count}개를 만들었습니다.</translation>
    </message>
    <message>
        <source>Where the file gives no distance, km are estimates: the shortest running time at {speed} km/h.</source>
        <translation>파일에 거리가 없는 곳의 km는 최소 운전시분과 {speed} km/h로 추정한 값입니다.</translation>
    </message>
    <message>
        <source>The km of {station} was out of order and was raised to {km}.</source>
        <translation>{station}의 km가 순서에 맞지 않아 {km}(으)로 올렸습니다.</translation>
    </message>
    <message>
        <source>The time {time} of {train} at {station} is out of order and was left out.</source>
        <translation>{train} 열차의 {station} 시각({time})은 순서에 맞지 않아 제외했습니다.</translation>
    </message>
    <message>
        <source>Further times that were out of order and left out: {count}.</source>
        <translation>그 밖에 순서에 맞지 않는 시각 {count}건을 제외했습니다.</translation>
    </message>
    <message>
        <source>Trains with fewer than two times were left out: {count}.</source>
        <translation>시각이 둘 미만인 열차 {count}편은 제외했습니다.</translation>
    </message>
    <message>
        <source>Stops with no time are taken as passes: {count}.</source>
        <translation>시각이 없는 정차 {count}건은 통과로 봅니다.</translation>
    </message>
    <message>
        <source>Where a stop has one time and the train seems to wait for another, its arrival is estimated from the quickest run ({count} in all).</source>
        <translation>시각이 하나뿐이고 다른 열차를 기다리는 것으로 보이는 정차 {count}건은 최소 운전시분으로 도착 시각을 추정했습니다.</translation>
    </message>
    <message>
        <source>Trains that leave several stations together with another are taken to be coupled to it, and are drawn and checked only where they run alone: {count}.</source>
        <translation>여러 역을 다른 열차와 같은 시각에 출발하는 {count}편은 중련으로 보고, 단독 운행 구간만 그리고 검사합니다.</translation>
    </message>
    <message>
        <source>Cancelled trains were left out: {count}.</source>
        <translation>운휴 열차 {count}편은 제외했습니다.</translation>
    </message>
    <message>
        <source>Trains whose vehicle workings were not read: {count}.</source>
        <translation>열차 {count}편의 차량 운용은 읽지 않았습니다.</translation>
    </message>
    <message>
        <source>Cells among the times that hold other text were skipped: {count}.</source>
        <translation>시각이 아닌 글자가 든 {count}칸은 건너뛰었습니다.</translation>
    </message>
    <message>
        <source>Trains whose days could not be read are taken to run daily: {count}.</source>
        <translation>운행 요일을 읽지 못한 열차 {count}편은 매일 운행으로 봅니다.</translation>
    </message>
    <message>
        <source>Trains whose calls were put in order by their times: {count}.</source>
        <translation>열차 {count}편은 정차 순서를 시각에 따라 정했습니다.</translation>
    </message>
    <message>
        <source>↓ passes; ( ) estimated. Hours from 24 are after midnight, and days are those of the train's start.</source>
        <translation>↓ 통과, ( ) 추정. 24시부터는 자정 이후이며, 운행일은 시발 기준입니다.</translation>
    </message>
    <message>
        <source>Class</source>
        <translation>종별</translation>
    </message>
    <message>
        <source>Days</source>
        <translation>운행 요일</translation>
    </message>
    <message>
        <source>Destination</source>
        <translation>종착역</translation>
    </message>
    <message>
        <source>Origin</source>
        <translation>시발역</translation>
    </message>
    <message>
        <source>arr</source>
        <translation>착</translation>
    </message>
    <message>
        <source>dep</source>
        <translation>발</translation>
    </message>
    <message>
        <source>Working timetable</source>
        <translation>운전시각표</translation>
    </message>
    <message>
        <source>Train</source>
        <translation>열차번호</translation>
    </message>
    <message>
        <source>Departure</source>
        <translation>출발</translation>
    </message>
    <message>
        <source>Towards</source>
        <translation>다음 역</translation>
    </message>
    <message>
        <source>Track no.</source>
        <translation>착발선</translation>
    </message>
    <message>
        <source>Departure sheet</source>
        <translation>출발 시각표</translation>
    </message>
    <message>
        <source>Arrival</source>
        <translation>도착</translation>
    </message>
    <message>
        <source>Reason</source>
        <translation>정차 사유</translation>
    </message>
    <message>
        <source>Leaving at once, it would meet:</source>
        <translation>바로 출발할 때 생기는 경합:</translation>
    </message>
    <message>
        <source>New trains: {count}.</source>
        <translation>새 열차 {count}편.</translation>
    </message>
    <message>
        <source>Paths left out for other trains, maintenance or the day's edge: {count}.</source>
        <translation>다른 열차, 차단시간, 날짜 경계 때문에 {count}편은 넣지 못했습니다.</translation>
    </message>
    <message>
        <source>{section} holds the trains longest, and so limits the period.</source>
        <translation>점유 시간이 가장 긴 {section} 구간이 주기를 결정합니다.</translation>
    </message>
    <message>
        <source>A new loop at {place} would shorten it most, to {cycle}.</source>
        <translation>대피선은 {place}에 신설할 때 효과가 가장 크며, 주기가 {cycle}(으)로 줄어듭니다.</translation>
    </message>
    <message>
        <source>No one new loop there would shorten it.</source>
        <translation>그 구간에 대피선을 한 곳 신설해도 주기는 줄지 않습니다.</translation>
    </message>
    <message>
        <source>{name}: {time}, losing nothing.</source>
        <translation>{name}: 소요시분 {time}, 손실 없음.</translation>
    </message>
    <message>
        <source>{name}: {time}, losing {loss}.</source>
        <translation>{name}: 소요시분 {time}, 그중 손실 {loss}.</translation>
    </message>
    <message>
        <source>Order: {order}.</source>
        <translation>순서: {order}.</translation>
    </message>
    <message>
        <source>Trains cross at {stations}.</source>
        <translation>교행역: {stations}.</translation>
    </message>
    <message>
        <source>{b} overtakes {a} at {station}.</source>
        <translation>{station}에서 {b} 열차가 {a} 열차를 추월합니다.</translation>
    </message>
    <message>
        <source>It takes {time}; its standard time is {own}.</source>
        <translation>소요시분 {time}, 표준 {own}.</translation>
    </message>
    <message>
        <source>It leaves {station} {time} later than asked.</source>
        <translation>{station}에서 요청보다 {time} 늦게 출발합니다.</translation>
    </message>
    <message>
        <source>{count} more paths fit.</source>
        <translation>열차를 {count}회 더 넣을 수 있습니다.</translation>
    </message>
    <message>
        <source>No further path fits around these; another arrangement might hold more.</source>
        <translation>이 배치에는 더 들어가지 않습니다. 배치를 달리하면 더 들어갈 수도 있습니다.</translation>
    </message>
    <message>
        <source>Conflicts in the timetable: {count}. The figures keep its order of trains and add the waits that this needs.</source>
        <translation>시각표에 경합이 {count}건 있습니다. 열차 순서는 그대로 두고 필요한 대기를 더해 산정했습니다.</translation>
    </message>
    <message>
        <source>{b} enters the single track {where} against {a}, {short} too early ({rule}).</source>
        <translation>{b} 열차가 대향 열차 {a}이(가) 점유한 {where} 단선 구간에 {short} 일찍 진입합니다 ({rule}).</translation>
    </message>
    <message>
        <source>{b} overtakes {a} between stations, {where}; a shift of {short} would keep their order.</source>
        <translation>{b} 열차가 {where} 역간에서 {a} 열차를 추월합니다. {short} 옮기면 순서가 유지됩니다.</translation>
    </message>
    <message>
        <source>No track is free for {b} at {where} while {a} is there; {short} short ({rule}).</source>
        <translation>{where}에 {a} 열차가 있는 동안 {b} 열차가 쓸 착발선이 없습니다. {short} 부족 ({rule}).</translation>
    </message>
    <message>
        <source>{b} is in the same block as {a}, {where}; {short} short ({rule}).</source>
        <translation>{b} 열차가 {where} 구간에서 {a} 열차와 같은 폐색구간에 진입합니다. {short} 부족 ({rule}).</translation>
    </message>
    <message>
        <source>{b} follows {a} too closely, {where}; {short} short ({rule}).</source>
        <translation>{where} 구간에서 선행 {a} 열차와 후속 {b} 열차의 시격이 {short} 부족합니다 ({rule}).</translation>
    </message>
    <message>
        <source>{b} leaves {where} {short} too early for passengers from {a}.</source>
        <translation>{where}에서 {a} 열차와 {b} 열차의 환승 시간이 {short} 부족합니다.</translation>
    </message>
    <message>
        <source>{b} leaves {where} {short} too soon after its set arrives as {a}.</source>
        <translation>{where}에서 {a} 열차의 편성을 {b} 열차에 충당하기에는 반복시분이 {short} 부족합니다.</translation>
    </message>
    <message>
        <source>{a} ends at {where}, but {b}, which its set is to work next, does not call there.</source>
        <translation>{a} 열차는 {where}에 종착하는데, 그 편성을 충당할 {b} 열차는 그 역에 정차하지 않습니다.</translation>
    </message>
    <message>
        <source>{a} has no track for its direction at {where}.</source>
        <translation>{where}에 {a} 열차의 방향에 맞는 착발선이 없습니다.</translation>
    </message>
    <message>
        <source>{a} is {metres} m too long for its track at {where}.</source>
        <translation>{a} 열차가 {where}의 유효장보다 {metres} m 깁니다.</translation>
    </message>
    <message>
        <source>{a} runs {where} {short} faster than its class can.</source>
        <translation>{a} 열차의 {where} 구간 운전시분이 종별의 최소 운전시분보다 {short} 짧습니다.</translation>
    </message>
    <message>
        <source>{a} runs {where} during a maintenance window; {short} would clear it.</source>
        <translation>{a} 열차가 차단시간에 {where} 구간을 운행합니다. {short} 옮기면 해소됩니다.</translation>
    </message>
    <message>
        <source>Move {train} later by {time}</source>
        <translation>{train} 열차 {time} 늦추기</translation>
    </message>
    <message>
        <source>Move {train} earlier by {time}</source>
        <translation>{train} 열차 {time} 앞당기기</translation>
    </message>
    <message>
        <source>Let {train} wait {time} at {station}</source>
        <translation>{train} 열차 {station}에서 {time} 대기</translation>
    </message>
    <message>
        <source>Put {train} on track {track} at {station}</source>
        <translation>{train} 열차 {station} {track}번선으로 변경</translation>
    </message>
    <message>
        <source>Slow {train} to its standard running times</source>
        <translation>{train} 열차 표준 운전시분으로 늦추기</translation>
    </message>
    <message>
        <source>It could take place at: {stations}.</source>
        <translation>대피 가능역: {stations}.</translation>
    </message>
    <message>
        <source>Uncertain: it rests on estimated or rounded times.</source>
        <translation>불확실: 추정하거나 반올림한 시각에 따른 결과입니다.</translation>
    </message>
    <message>
        <source>tracks: {count}; {gap} between trains</source>
        <translation>착발선 {count}선, 열차 간격 {gap}</translation>
    </message>
    <message>
        <source>{rule}, assumed</source>
        <translation>{rule}, 가정</translation>
    </message>
    <message>
        <source>handling time {time}</source>
        <translation>폐색취급시분 {time}</translation>
    </message>
    <message>
        <source>headway {time}</source>
        <translation>운전시격 {time}</translation>
    </message>
    <message>
        <source>{aspects}-aspect automatic block, {blocks} blocks clear</source>
        <translation>{aspects}현시 자동폐색, {blocks}폐색 확보</translation>
    </message>
    <message>
        <source>{a} waits {wait} at {station} to cross {b}.</source>
        <translation>{a} 열차가 {station}에서 {wait} 기다려 {b} 열차와 교행합니다.</translation>
    </message>
    <message>
        <source>{a} waits {wait} at {station} while {b} overtakes.</source>
        <translation>{a} 열차가 {station}에서 {wait} 대피하고 {b} 열차를 먼저 보냅니다.</translation>
    </message>
    <message>
        <source>The passing time is an estimate.</source>
        <translation>통과 시각은 추정값입니다.</translation>
    </message>
    <message>
        <source>{section}, block at km {start:g}–{end:g}</source>
        <translation>{section}, {start:g}–{end:g} km 폐색</translation>
    </message>
    <message>
        <source>It keeps the {time} stop of {train} at {station}.</source>
        <translation>{train} 열차의 {station} 정차({time})를 그대로 둔 값입니다.</translation>
    </message>
    <message>
        <source>Trains</source>
        <translation>열차</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>한계용량</translation>
    </message>
    <message>
        <source>Practical</source>
        <translation>실용용량</translation>
    </message>
    <message>
        <source>Pairs of trains</source>
        <translation>열차 쌍의 수</translation>
    </message>
    <message>
        <source>Hour</source>
        <translation>시간대</translation>
    </message>
    <message>
        <source>Minutes, of {total:.0f} in all</source>
        <translation>분 (전체 {total:.0f}분)</translation>
    </message>
    <message>
        <source>Compressed diagram</source>
        <translation>압축 운행도표</translation>
    </message>
    <message>
        <source>Some inputs are overridden.</source>
        <translation>일부 입력값을 직접 바꾸었습니다.</translation>
    </message>
    <message>
        <source>Trains drawn</source>
        <translation>설정 열차 횟수</translation>
    </message>
    <message>
        <source>Compression, practical</source>
        <translation>압축법, 실용용량</translation>
    </message>
    <message>
        <source>Compression, limit</source>
        <translation>압축법, 한계용량</translation>
    </message>
    <message>
        <source>Filling the line</source>
        <translation>열차 채우기</translation>
    </message>
    <message>
        <source>Results</source>
        <translation>결과</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>산정 방법</translation>
    </message>
    <message>
        <source>Remark</source>
        <translation>비고</translation>
    </message>
    <message>
        <source>overridden</source>
        <translation>직접 입력</translation>
    </message>
    <message>
        <source>diagram</source>
        <translation>운행도표</translation>
    </message>
    <message>
        <source>default</source>
        <translation>기본값</translation>
    </message>
    <message>
        <source>result</source>
        <translation>계산 결과</translation>
    </message>
    <message>
        <source>Worksheet</source>
        <translation>계산표</translation>
    </message>
    <message>
        <source>Source</source>
        <translation>출처</translation>
    </message>
    <message>
        <source>Group</source>
        <translation>열차군</translation>
    </message>
    <message>
        <source>Share</source>
        <translation>비율</translation>
    </message>
    <message>
        <source>Between stations (min)</source>
        <translation>역간 운전시분 (분)</translation>
    </message>
    <message>
        <source>Dwell (min)</source>
        <translation>정차시분 (분)</translation>
    </message>
    <message>
        <source>Classes</source>
        <translation>열차 종별</translation>
    </message>
    <message>
        <source>Means of the drawn trains, without their waits for other trains.</source>
        <translation>설정된 열차의 평균값입니다. 다른 열차를 기다리는 시간은 뺐습니다.</translation>
    </message>
    <message>
        <source>Stretch</source>
        <translation>구간</translation>
    </message>
    <message>
        <source>Occupancy (%)</source>
        <translation>점유율 (%)</translation>
    </message>
    <message>
        <source>Recommended (%)</source>
        <translation>권장 한도 (%)</translation>
    </message>
    <message>
        <source>Utilisation</source>
        <translation>선로 이용 현황</translation>
    </message>
    <message>
        <source>Bottlenecks</source>
        <translation>병목</translation>
    </message>
    <message>
        <source>Ahead</source>
        <translation>선행</translation>
    </message>
    <message>
        <source>Behind</source>
        <translation>후속</translation>
    </message>
    <message>
        <source>Decided at</source>
        <translation>결정 지점</translation>
    </message>
    <message>
        <source>Minimum headways</source>
        <translation>최소 운전시격</translation>
    </message>
    <message>
        <source>At the entry to the stretch, with no overtake, for the quickest drawn train of each class.</source>
        <translation>구간 시점에서 대피 없이 속행할 때의 값입니다. 종별마다 설정된 열차 중 가장 빠른 열차가 기준입니다.</translation>
    </message>
    <message>
        <source>The least time to spare between each two trains that follow one another. Below 0 they conflict.</source>
        <translation>선행 열차와 후속 열차 사이의 최소 여유시분입니다. 0보다 작으면 경합입니다.</translation>
    </message>
    <message>
        <source>Buffer times</source>
        <translation>여유시분 분포</translation>
    </message>
    <message>
        <source>Per cent of each hour: a section's minimum headways, and the time that a station's tracks are taken.</source>
        <translation>시간대별 백분율입니다. 구간은 최소 운전시격의 합, 역은 착발선 점유 시간입니다.</translation>
    </message>
    <message>
        <source>Heat map</source>
        <translation>점유율 분포도</translation>
    </message>
    <message>
        <source>Place</source>
        <translation>장소</translation>
    </message>
    <message>
        <source>Description</source>
        <translation>설명</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>시각</translation>
    </message>
    <message>
        <source>Overtake</source>
        <translation>대피</translation>
    </message>
    <message>
        <source>Crossing</source>
        <translation>교행</translation>
    </message>
    <message>
        <source>Waits</source>
        <translation>대기</translation>
    </message>
    <message>
        <source>For</source>
        <translation>상대 열차</translation>
    </message>
    <message>
        <source>Wait (s)</source>
        <translation>대기 (초)</translation>
    </message>
    <message>
        <source>Overtakes and crossings</source>
        <translation>대피와 교행</translation>
    </message>
    <message>
        <source>Assumed</source>
        <translation>가정값</translation>
    </message>
    <message>
        <source>Not checked</source>
        <translation>검사하지 않음</translation>
    </message>
    <message>
        <source>A loop at {station}</source>
        <translation>{station}에 대피선 추가</translation>
    </message>
    <message>
        <source>A new loop midway along {section}</source>
        <translation>{section} 중간에 교행·대피역 신설</translation>
    </message>
    <message>
        <source>Double track on {section}</source>
        <translation>{section} 복선화</translation>
    </message>
    <message>
        <source>Blocks of {value:g} m</source>
        <translation>폐색구간 {value:g} m</translation>
    </message>
    <message>
        <source>{name} {value:g} % faster</source>
        <translation>{name} 속도 {value:g}% 향상</translation>
    </message>
    <message>
        <source>No {name} trains</source>
        <translation>{name} 열차 제외</translation>
    </message>
    <message>
        <source>Change</source>
        <translation>변경안</translation>
    </message>
    <message>
        <source>Gain</source>
        <translation>증가</translation>
    </message>
    <message>
        <source>Capacity</source>
        <translation>선로용량</translation>
    </message>
    <message>
        <source>Single changes that gain most</source>
        <translation>효과가 큰 단일 변경안</translation>
    </message>
    <message>
        <source>After</source>
        <translation>변경 후</translation>
    </message>
    <message>
        <source>Before</source>
        <translation>변경 전</translation>
    </message>
    <message>
        <source>both directions</source>
        <translation>상·하행</translation>
    </message>
    <message>
        <source>down</source>
        <translation>하행</translation>
    </message>
    <message>
        <source>up</source>
        <translation>상행</translation>
    </message>
    <message>
        <source>automatic block</source>
        <translation>자동폐색</translation>
    </message>
    <message>
        <source>interlocked block</source>
        <translation>연동폐색</translation>
    </message>
    <message>
        <source>token block</source>
        <translation>통표폐색</translation>
    </message>
    <message>
        <source>headway only</source>
        <translation>시격만</translation>
    </message>
    <message>
        <source>cab signalling</source>
        <translation>차내신호</translation>
    </message>
    <message>
        <source>moving block</source>
        <translation>이동폐색</translation>
    </message>
    <message>
        <source>station</source>
        <translation>보통역</translation>
    </message>
    <message>
        <source>halt</source>
        <translation>간이역</translation>
    </message>
    <message>
        <source>signal station</source>
        <translation>신호장</translation>
    </message>
    <message>
        <source>signal box</source>
        <translation>신호소</translation>
    </message>
    <message>
        <source>yard</source>
        <translation>조차장</translation>
    </message>
    <message>
        <source>double track</source>
        <translation>복선</translation>
    </message>
    <message>
        <source>single track</source>
        <translation>단선</translation>
    </message>
    <message>
        <source>Scale (mm an hour)</source>
        <translation>축척 (mm/시간)</translation>
    </message>
    <message>
        <source>Overlap (min)</source>
        <translation>겹침 (분)</translation>
    </message>
    <message>
        <source>Sheets down the line</source>
        <translation>세로로 나눌 장수</translation>
    </message>
    <message>
        <source>Fit the hours to one sheet</source>
        <translation>시간대를 한 장에 맞춤</translation>
    </message>
    <message>
        <source>Portrait</source>
        <translation>세로 방향</translation>
    </message>
    <message>
        <source>Only names and km in the margin</source>
        <translation>여백에 역명과 거리만 표시</translation>
    </message>
    <message>
        <source>Black and white</source>
        <translation>흑백</translation>
    </message>
    <message>
        <source>Minute digits</source>
        <translation>분 숫자</translation>
    </message>
    <message>
        <source>Blocking-time stairs</source>
        <translation>폐색 점유 계단</translation>
    </message>
    <message>
        <source>Opposing trains</source>
        <translation>대향 경합</translation>
    </message>
    <message>
        <source>Overtake between stations</source>
        <translation>역간 추월</translation>
    </message>
    <message>
        <source>Station track</source>
        <translation>착발선 경합</translation>
    </message>
    <message>
        <source>Same block</source>
        <translation>폐색 중복 점유</translation>
    </message>
    <message>
        <source>Too close</source>
        <translation>시격 부족</translation>
    </message>
    <message>
        <source>Train too long</source>
        <translation>유효장 초과</translation>
    </message>
    <message>
        <source>Running time</source>
        <translation>운전시분 부족</translation>
    </message>
    <message>
        <source>Turnaround</source>
        <translation>반복시분 부족</translation>
    </message>
    <message>
        <source>Missed connection</source>
        <translation>접속 불가</translation>
    </message>
    <message>
        <source>{hours} h {minutes} min</source>
        <translation>{hours}시간 {minutes}분</translation>
    </message>
    <message>
        <source>{minutes} min {seconds} s</source>
        <translation>{minutes}분 {seconds}초</translation>
    </message>
    <message>
        <source>{minutes} min</source>
        <translation>{minutes}분</translation>
    </message>
    <message>
        <source>daily</source>
        <translation>매일</translation>
    </message>
    <message>
        <source>never</source>
        <translation>운휴</translation>
    </message>
    <message>
        <source>{names} and {count} more</source>
        <translation>{names} 외 {count}</translation>
    </message>
    <message>
        <source>It is for double track, where trains follow one another.</source>
        <translation>열차가 속행하는 복선에 쓰는 공식입니다.</translation>
    </message>
    <message>
        <source>It needs fast and slow trains, and here all run at one speed.</source>
        <translation>고속·저속 열차가 있어야 하는데 여기서는 모두 같은 속도입니다.</translation>
    </message>
    <message>
        <source>It needs at least two trains.</source>
        <translation>열차가 2회 이상 있어야 합니다.</translation>
    </message>
    <message>
        <source>It is for single track.</source>
        <translation>단선에 쓰는 공식입니다.</translation>
    </message>
    <message>
        <source>It needs the block length of automatic block.</source>
        <translation>자동폐색의 폐색구간 길이가 있어야 합니다.</translation>
    </message>
    <message>
        <source>It is for one kind of train at one speed, and here speeds differ.</source>
        <translation>한 종류의 열차가 같은 속도로 달릴 때 쓰는데 여기서는 속도가 다릅니다.</translation>
    </message>
    <message>
        <source>Add a loop</source>
        <translation>대피선 추가</translation>
    </message>
    <message>
        <source>Build a new loop midway</source>
        <translation>중간에 교행·대피역 신설</translation>
    </message>
    <message>
        <source>Double a section</source>
        <translation>구간 복선화</translation>
    </message>
    <message>
        <source>Change the aspects</source>
        <translation>현시 수 변경</translation>
    </message>
    <message>
        <source>Change the block length</source>
        <translation>폐색구간 길이 변경</translation>
    </message>
    <message>
        <source>Speed a class up</source>
        <translation>종별 속도 향상</translation>
    </message>
    <message>
        <source>Drop a class</source>
        <translation>종별 제외</translation>
    </message>
    <message>
        <source>New loop at km {km:g}</source>
        <translation>신설 교행역 {km:g} km</translation>
    </message>
    <message>
        <source>Something went wrong in diaeditor. The details are in {path}.</source>
        <translation>diaeditor에 문제가 생겼습니다. 자세한 내용: {path}</translation>
    </message>
    <message>
        <source>Continue</source>
        <translation>계속</translation>
    </message>
    <message>
        <source>Save as…</source>
        <translation>다른 이름으로 저장…</translation>
    </message>
    <message>
        <source>Click station after station; click one twice to stop there. Enter or right-click ends, Backspace steps back.</source>
        <translation>역을 차례로 클릭하십시오. 같은 역을 다시 클릭하면 정차합니다. Enter나 오른쪽 클릭으로 마치고 Backspace로 되돌립니다.</translation>
    </message>
    <message>
        <source>draw train</source>
        <translation>열차 그리기</translation>
    </message>
    <message>
        <source>Click to lay a train of the current class. Ctrl starts it at that station; Shift finds the nearest free path.</source>
        <translation>클릭하면 현재 종별의 열차를 설정합니다. Ctrl은 그 역에서 시발, Shift는 가장 가까운 빈 슬롯를 찾습니다.</translation>
    </message>
    <message>
        <source>lay train</source>
        <translation>열차 설정</translation>
    </message>
    <message>
        <source>Shift: nearest free path</source>
        <translation>Shift: 가장 가까운 빈 슬롯</translation>
    </message>
    <message>
        <source>snapped to a free path; Alt: off</source>
        <translation>빈 슬롯에 맞춤, Alt: 끄기</translation>
    </message>
    <message>
        <source>Drag a train, or a square of the selected one. Shift+drag on empty space selects many. Right-click for more.</source>
        <translation>열차선이나 선택한 열차의 네모 점을 끌어 옮기십시오. 빈 곳에서 Shift+끌기: 여러 열차 선택. 오른쪽 클릭: 메뉴.</translation>
    </message>
    <message>
        <source>change time</source>
        <translation>시각 변경</translation>
    </message>
    <message>
        <source>move train</source>
        <translation>열차 이동</translation>
    </message>
    <message>
        <source>Looking for fixes…</source>
        <translation>해소안을 찾는 중…</translation>
    </message>
    <message>
        <source>fix conflict</source>
        <translation>경합 해소</translation>
    </message>
    <message>
        <source>Paste here</source>
        <translation>여기에 붙여넣기</translation>
    </message>
    <message>
        <source>Extend to {station}</source>
        <translation>{station}까지 연장</translation>
    </message>
    <message>
        <source>extend train</source>
        <translation>운행 구간 연장</translation>
    </message>
    <message>
        <source>Pass {station}</source>
        <translation>{station} 통과</translation>
    </message>
    <message>
        <source>Stop at {station}</source>
        <translation>{station} 정차</translation>
    </message>
    <message>
        <source>stop or pass</source>
        <translation>정차·통과 변경</translation>
    </message>
    <message>
        <source>End at {station}</source>
        <translation>{station} 종착</translation>
    </message>
    <message>
        <source>Start at {station}</source>
        <translation>{station} 시발</translation>
    </message>
    <message>
        <source>cut train short</source>
        <translation>운행 구간 단축</translation>
    </message>
    <message>
        <source>Split at {station}</source>
        <translation>{station}에서 나누기</translation>
    </message>
    <message>
        <source>Calculators</source>
        <translation>계산기</translation>
    </message>
    <message>
        <source>Start a pattern at this interval</source>
        <translation>이 시격으로 규격 운행도표 시작</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>닫기</translation>
    </message>
    <message>
        <source>nothing matches</source>
        <translation>검색 결과가 없습니다</translation>
    </message>
    <message>
        <source>Import {name}</source>
        <translation>{name} 가져오기</translation>
    </message>
    <message>
        <source>Lines to read; with none chosen, all. Hold Ctrl to choose several.</source>
        <translation>읽을 노선입니다. 고르지 않으면 모두 읽습니다. 여럿을 고르려면 Ctrl을 누르십시오.</translation>
    </message>
    <message>
        <source>Use my own table of stations and km…</source>
        <translation>사용자 역·거리표 사용…</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>날짜</translation>
    </message>
    <message>
        <source>Routes</source>
        <translation>노선</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>열기</translation>
    </message>
    <message>
        <source>Add to the open diagram</source>
        <translation>열려 있는 운행도표에 추가</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>취소</translation>
    </message>
    <message>
        <source>Opening {name}…</source>
        <translation>{name} 여는 중…</translation>
    </message>
    <message>
        <source>Choose the table of stations and km for {name}</source>
        <translation>{name}에 쓸 역·거리표 선택</translation>
    </message>
    <message>
        <source>All files</source>
        <translation>모든 파일</translation>
    </message>
    <message>
        <source>Roll, 594 mm</source>
        <translation>롤 용지, 594 mm</translation>
    </message>
    <message>
        <source>From</source>
        <translation>시작 정거장</translation>
    </message>
    <message>
        <source>Grid</source>
        <translation>눈금</translation>
    </message>
    <message>
        <source>Paper</source>
        <translation>용지</translation>
    </message>
    <message>
        <source>To</source>
        <translation>끝 정거장</translation>
    </message>
    <message>
        <source>as needed</source>
        <translation>자동</translation>
    </message>
    <message>
        <source>Print…</source>
        <translation>인쇄…</translation>
    </message>
    <message>
        <source>Export PDF, SVG or PNG…</source>
        <translation>PDF, SVG, PNG로 내보내기…</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>이름</translation>
    </message>
    <message>
        <source>Both are printed at the top of each sheet.</source>
        <translation>둘 다 각 장의 맨 위에 인쇄됩니다.</translation>
    </message>
    <message>
        <source>Title</source>
        <translation>제목</translation>
    </message>
    <message>
        <source>Train properties</source>
        <translation>열차 속성</translation>
    </message>
    <message>
        <source>Number</source>
        <translation>열차번호</translation>
    </message>
    <message>
        <source>a train must run on at least one day</source>
        <translation>열차는 하루 이상 운행해야 합니다</translation>
    </message>
    <message>
        <source>Repeat</source>
        <translation>등간격 복제</translation>
    </message>
    <message>
        <source>The copies are numbered on from each train: odd down, even up.</source>
        <translation>복제한 열차에는 이어지는 번호를 붙입니다. 하행은 홀수, 상행은 짝수입니다.</translation>
    </message>
    <message>
        <source>Every (minutes)</source>
        <translation>간격 (분)</translation>
    </message>
    <message>
        <source>Last departure by</source>
        <translation>마지막 출발 시각</translation>
    </message>
    <message>
        <source>that makes {count} new trains; it must be from 1 to {most}</source>
        <translation>새 열차가 {count}편이 됩니다. 1편부터 {most}편까지여야 합니다</translation>
    </message>
    <message>
        <source>Make a pattern</source>
        <translation>규격 만들기</translation>
    </message>
    <message>
        <source>The selected trains are one cycle. Its free slots are drawn faintly.</source>
        <translation>선택한 열차들이 한 주기가 됩니다. 빈 규격선은 흐리게 그립니다.</translation>
    </message>
    <message>
        <source>Cycle (minutes)</source>
        <translation>주기 (분)</translation>
    </message>
    <message>
        <source>Running times from a speed</source>
        <translation>속도로 운전시분 구하기</translation>
    </message>
    <message>
        <source>Start (+s)</source>
        <translation>발차 가산 (초)</translation>
    </message>
    <message>
        <source>Stop (+s)</source>
        <translation>정차 가산 (초)</translation>
    </message>
    <message>
        <source>no lines lead from "{one}" to "{other}"</source>
        <translation>"{one}"에서 "{other}"까지 이어지는 노선이 없습니다</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>내보내기</translation>
    </message>
    <message>
        <source>Studying the stretch…</source>
        <translation>구간을 검토하는 중…</translation>
    </message>
    <message>
        <source>What if</source>
        <translation>변경안 비교</translation>
    </message>
    <message>
        <source>Report…</source>
        <translation>보고서…</translation>
    </message>
    <message>
        <source>what-if change</source>
        <translation>변경안 적용</translation>
    </message>
    <message>
        <source>Type over a shaded value to override it; clear it to go back.</source>
        <translation>음영 칸에 입력하면 값이 바뀌고, 지우면 되돌아갑니다.</translation>
    </message>
    <message>
        <source>Not accepted: {reason}</source>
        <translation>입력할 수 없습니다: {reason}</translation>
    </message>
    <message>
        <source>Try</source>
        <translation>비교</translation>
    </message>
    <message>
        <source>Rank single changes</source>
        <translation>단일 변경안 순위</translation>
    </message>
    <message>
        <source>Accept this change</source>
        <translation>이 변경안 적용</translation>
    </message>
    <message>
        <source>The document is not touched until you accept a change.</source>
        <translation>변경안을 적용하기 전에는 문서가 바뀌지 않습니다.</translation>
    </message>
    <message>
        <source>Checking…</source>
        <translation>검사 중…</translation>
    </message>
    <message>
        <source>Accept: {change}</source>
        <translation>적용: {change}</translation>
    </message>
    <message>
        <source>Trying each change…</source>
        <translation>변경안을 하나씩 계산하는 중…</translation>
    </message>
    <message>
        <source>Click a row to see it before and after.</source>
        <translation>행을 클릭하면 변경 전후를 비교합니다.</translation>
    </message>
    <message>
        <source>Cancelled.</source>
        <translation>취소했습니다.</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>저장 안 함</translation>
    </message>
    <message>
        <source>Save</source>
        <translation>저장</translation>
    </message>
    <message>
        <source>The diagram has changes that are not saved.</source>
        <translation>저장하지 않은 변경 사항이 있습니다.</translation>
    </message>
    <message>
        <source>Local</source>
        <translation>완행</translation>
    </message>
    <message>
        <source>Express</source>
        <translation>급행</translation>
    </message>
    <message>
        <source>Main line</source>
        <translation>본선</translation>
    </message>
    <message>
        <source>Weekday</source>
        <translation>평일</translation>
    </message>
    <message>
        <source>Diagrams and timetables</source>
        <translation>운행도표와 시각표</translation>
    </message>
    <message>
        <source>import</source>
        <translation>가져오기</translation>
    </message>
    <message>
        <source>Saving…</source>
        <translation>저장하는 중…</translation>
    </message>
    <message>
        <source>Untitled</source>
        <translation>제목 없음</translation>
    </message>
    <message>
        <source>diaeditor stopped with unsaved changes to {name}.</source>
        <translation>{name}의 변경 사항을 저장하지 못한 채 diaeditor가 종료되었습니다.</translation>
    </message>
    <message>
        <source>Recover</source>
        <translation>복구</translation>
    </message>
    <message>
        <source>Later</source>
        <translation>나중에</translation>
    </message>
    <message>
        <source>{name} has been changed by someone else since it was opened.</source>
        <translation>{name} 파일을 연 뒤에 다른 곳에서 이 파일을 바꾸었습니다.</translation>
    </message>
    <message>
        <source>Overwrite</source>
        <translation>덮어쓰기</translation>
    </message>
    <message>
        <source>Diagram</source>
        <translation>열차운행도표</translation>
    </message>
    <message>
        <source>Save as</source>
        <translation>다른 이름으로 저장</translation>
    </message>
    <message>
        <source>{name} already exists.</source>
        <translation>{name} 파일이 이미 있습니다.</translation>
    </message>
    <message>
        <source>Capacity report</source>
        <translation>선로용량 보고서</translation>
    </message>
    <message>
        <source>Drawing…</source>
        <translation>그리는 중…</translation>
    </message>
    <message>
        <source>As the system</source>
        <translation>시스템 설정</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>어둡게</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>밝게</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>파일(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>편집(&amp;E)</translation>
    </message>
    <message>
        <source>&amp;Train</source>
        <translation>열차(&amp;T)</translation>
    </message>
    <message>
        <source>Ti&amp;metable</source>
        <translation>시각표(&amp;M)</translation>
    </message>
    <message>
        <source>&amp;Plan</source>
        <translation>자동 작성(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Capacity</source>
        <translation>선로용량(&amp;C)</translation>
    </message>
    <message>
        <source>&amp;Railway</source>
        <translation>선로(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>보기(&amp;V)</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>도움말(&amp;H)</translation>
    </message>
    <message>
        <source>Undo</source>
        <translation>실행 취소</translation>
    </message>
    <message>
        <source>Undo: {what}</source>
        <translation>실행 취소: {what}</translation>
    </message>
    <message>
        <source>Redo</source>
        <translation>다시 실행</translation>
    </message>
    <message>
        <source>Redo: {what}</source>
        <translation>다시 실행: {what}</translation>
    </message>
    <message>
        <source>Excel, stations by trains…</source>
        <translation>Excel, 역×열차 표…</translation>
    </message>
    <message>
        <source>New diagram</source>
        <translation>새 운행도표</translation>
    </message>
    <message>
        <source>Open…</source>
        <translation>열기…</translation>
    </message>
    <message>
        <source>Recent files</source>
        <translation>최근 파일</translation>
    </message>
    <message>
        <source>Samples</source>
        <translation>예제</translation>
    </message>
    <message>
        <source>Title…</source>
        <translation>제목…</translation>
    </message>
    <message>
        <source>Print or export the diagram…</source>
        <translation>운행도표 인쇄·내보내기…</translation>
    </message>
    <message>
        <source>Export for another program</source>
        <translation>다른 프로그램용으로 내보내기</translation>
    </message>
    <message>
        <source>Quit</source>
        <translation>끝내기</translation>
    </message>
    <message>
        <source>Cut</source>
        <translation>잘라내기</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>복사</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>붙여넣기</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>삭제</translation>
    </message>
    <message>
        <source>Select all</source>
        <translation>모두 선택</translation>
    </message>
    <message>
        <source>Find…</source>
        <translation>찾기…</translation>
    </message>
    <message>
        <source>Select and move</source>
        <translation>선택·이동</translation>
    </message>
    <message>
        <source>Draw station by station</source>
        <translation>역마다 찍어 그리기</translation>
    </message>
    <message>
        <source>Lay a down train</source>
        <translation>하행 열차 설정</translation>
    </message>
    <message>
        <source>Lay an up train</source>
        <translation>상행 열차 설정</translation>
    </message>
    <message>
        <source>Snap to free paths</source>
        <translation>빈 슬롯에 맞추기</translation>
    </message>
    <message>
        <source>Number, class and days…</source>
        <translation>번호, 종별, 요일…</translation>
    </message>
    <message>
        <source>Repeat…</source>
        <translation>등간격 복제…</translation>
    </message>
    <message>
        <source>Mirror into the other direction</source>
        <translation>반대 방향 복제</translation>
    </message>
    <message>
        <source>Retime to standard times</source>
        <translation>표준 운전시분으로 다시 계산</translation>
    </message>
    <message>
        <source>Join into one train</source>
        <translation>한 열차로 합치기</translation>
    </message>
    <message>
        <source>Link: turn, couple or divide</source>
        <translation>운용 연결: 반복, 병결, 분리</translation>
    </message>
    <message>
        <source>Link all in turn</source>
        <translation>도착순으로 모두 연결</translation>
    </message>
    <message>
        <source>Unlink</source>
        <translation>운용 연결 해제</translation>
    </message>
    <message>
        <source>Add a connection</source>
        <translation>접속 추가</translation>
    </message>
    <message>
        <source>New timetable…</source>
        <translation>새 시각표…</translation>
    </message>
    <message>
        <source>Copy timetable…</source>
        <translation>시각표 복사…</translation>
    </message>
    <message>
        <source>Rename timetable…</source>
        <translation>시각표 이름 바꾸기…</translation>
    </message>
    <message>
        <source>Delete timetable</source>
        <translation>시각표 삭제</translation>
    </message>
    <message>
        <source>Compare with</source>
        <translation>비교할 시각표</translation>
    </message>
    <message>
        <source>Make a pattern of the selected trains…</source>
        <translation>선택한 열차로 규격 만들기…</translation>
    </message>
    <message>
        <source>Fill the free slots</source>
        <translation>빈 규격선 채우기</translation>
    </message>
    <message>
        <source>Edit the pattern</source>
        <translation>규격 편집</translation>
    </message>
    <message>
        <source>While this is on, changing a train in a slot changes that slot and all its trains.</source>
        <translation>켜져 있는 동안 규격선 위의 열차를 고치면 그 규격선과 그 위의 모든 열차가 함께 바뀝니다.</translation>
    </message>
    <message>
        <source>Of the selected trains</source>
        <translation>선택한 열차</translation>
    </message>
    <message>
        <source>Of all trains, when zoomed in</source>
        <translation>모든 열차 (확대했을 때)</translation>
    </message>
    <message>
        <source>Capacity study…</source>
        <translation>선로용량 검토…</translation>
    </message>
    <message>
        <source>Scope…</source>
        <translation>산정 범위…</translation>
    </message>
    <message>
        <source>Calculators…</source>
        <translation>계산기…</translation>
    </message>
    <message>
        <source>By km</source>
        <translation>거리에 비례</translation>
    </message>
    <message>
        <source>By running time</source>
        <translation>운전시분에 비례</translation>
    </message>
    <message>
        <source>Show everything</source>
        <translation>전체 보기</translation>
    </message>
    <message>
        <source>Zoom in on time</source>
        <translation>시간 확대</translation>
    </message>
    <message>
        <source>Zoom out on time</source>
        <translation>시간 축소</translation>
    </message>
    <message>
        <source>Zoom in on distance</source>
        <translation>거리 확대</translation>
    </message>
    <message>
        <source>Zoom out on distance</source>
        <translation>거리 축소</translation>
    </message>
    <message>
        <source>Grid follows zoom</source>
        <translation>눈금 자동</translation>
    </message>
    <message>
        <source>Space stations</source>
        <translation>역 간격</translation>
    </message>
    <message>
        <source>Theme</source>
        <translation>테마</translation>
    </message>
    <message>
        <source>diaeditor {version}, a train-diagram editor. MIT licence.</source>
        <translation>diaeditor {version}, 열차운행도표 편집기. MIT 라이선스.</translation>
    </message>
    <message>
        <source>Mouse and keys</source>
        <translation>마우스와 키</translation>
    </message>
    <message>
        <source>About diaeditor</source>
        <translation>diaeditor 정보</translation>
    </message>
    <message>
        <source>Choose the stretch and the hours for capacity</source>
        <translation>선로용량을 구할 구간과 시간대를 고릅니다</translation>
    </message>
    <message>
        <source>Capacity a day</source>
        <translation>선로용량 (회/일)</translation>
    </message>
    <message>
        <source>Check failed</source>
        <translation>검사 실패</translation>
    </message>
    <message>
        <source>Busiest: {stretch}, trains {trains}</source>
        <translation>최다 이용 구간: {stretch}, 운행 {trains}회</translation>
    </message>
    <message>
        <source>This edit: {stretch} {old} → {new} a day, headway {headways}</source>
        <translation>이번 편집: {stretch} 1일 {old} → {new}, 시격 {headways}</translation>
    </message>
    <message>
        <source>This edit leaves every stretch's capacity as it was.</source>
        <translation>이번 편집으로 선로용량이 바뀐 구간은 없습니다.</translation>
    </message>
    <message>
        <source>No conflicts. The Assumptions tab says what could not be checked.</source>
        <translation>경합이 없습니다. 검사하지 못한 항목은 가정 탭에 있습니다.</translation>
    </message>
    <message>
        <source>No overtakes or crossings.</source>
        <translation>대피나 교행이 없습니다.</translation>
    </message>
    <message>
        <source>The two timetables are the same.</source>
        <translation>두 시각표가 같습니다.</translation>
    </message>
    <message>
        <source>Fixes…</source>
        <translation>해소안…</translation>
    </message>
    <message>
        <source>Correct…</source>
        <translation>수정…</translation>
    </message>
    <message>
        <source>Confirm</source>
        <translation>확정</translation>
    </message>
    <message>
        <source>Meets</source>
        <translation>대피·교행</translation>
    </message>
    <message>
        <source>Differences</source>
        <translation>차이</translation>
    </message>
    <message>
        <source>Net diagram</source>
        <translation>넷 운행도표</translation>
    </message>
    <message>
        <source>Parallel diagram</source>
        <translation>평행 운행도표</translation>
    </message>
    <message>
        <source>Standard pattern</source>
        <translation>규격 운행도표</translation>
    </message>
    <message>
        <source>Find a path</source>
        <translation>열차 삽입</translation>
    </message>
    <message>
        <source>Fill the line</source>
        <translation>열차 채우기</translation>
    </message>
    <message>
        <source>no limit</source>
        <translation>제한 없음</translation>
    </message>
    <message>
        <source>Show the free bands</source>
        <translation>빈 시간대 표시</translation>
    </message>
    <message>
        <source>Spread each class evenly</source>
        <translation>종별마다 고르게 배치</translation>
    </message>
    <message>
        <source>Put a train in every slot</source>
        <translation>모든 규격선에 열차 넣기</translation>
    </message>
    <message>
        <source>From, to</source>
        <translation>구간</translation>
    </message>
    <message>
        <source>Direction</source>
        <translation>방향</translation>
    </message>
    <message>
        <source>Departures</source>
        <translation>출발 시간대</translation>
    </message>
    <message>
        <source>Buffer (s)</source>
        <translation>여유시분 (초)</translation>
    </message>
    <message>
        <source>Round to</source>
        <translation>시각 단위</translation>
    </message>
    <message>
        <source>The cycle; for a parallel diagram, the headway</source>
        <translation>주기, 평행 운행도표에서는 시격</translation>
    </message>
    <message>
        <source>Cycle</source>
        <translation>주기</translation>
    </message>
    <message>
        <source>Mix</source>
        <translation>비율</translation>
    </message>
    <message>
        <source>Each pattern that has been worked out. Click one to see it again. * means proven best.</source>
        <translation>지금까지 구한 규격입니다. 클릭하면 다시 보여 줍니다. *는 더 줄일 수 없는 주기입니다.</translation>
    </message>
    <message>
        <source>Accept</source>
        <translation>적용</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>중지</translation>
    </message>
    <message>
        <source>Result</source>
        <translation>결과</translation>
    </message>
    <message>
        <source>Compare mixes</source>
        <translation>비율 비교</translation>
    </message>
    <message>
        <source>Searching…</source>
        <translation>찾는 중…</translation>
    </message>
    <message>
        <source>Drag a train to another track. Solid bars are your choice; right-click one to leave it to the engine.</source>
        <translation>열차를 다른 착발선으로 끌어 옮기십시오. 진한 막대는 직접 지정한 것이며, 오른쪽 클릭하면 자동 배정으로 돌아갑니다.</translation>
    </message>
    <message>
        <source>No track</source>
        <translation>배정 불가</translation>
    </message>
    <message>
        <source>choose track</source>
        <translation>착발선 지정</translation>
    </message>
    <message>
        <source>Station view</source>
        <translation>구내 운용</translation>
    </message>
    <message>
        <source>Turnarounds</source>
        <translation>차량 운용</translation>
    </message>
    <message>
        <source>Connections</source>
        <translation>접속</translation>
    </message>
    <message>
        <source>Patterns</source>
        <translation>규격</translation>
    </message>
    <message>
        <source>Stations</source>
        <translation>정거장</translation>
    </message>
    <message>
        <source>Station tracks</source>
        <translation>착발선</translation>
    </message>
    <message>
        <source>Lines</source>
        <translation>노선</translation>
    </message>
    <message>
        <source>Maintenance</source>
        <translation>차단시간</translation>
    </message>
    <message>
        <source>Stops and times</source>
        <translation>정차역·운전시분</translation>
    </message>
    <message>
        <source>Rules</source>
        <translation>규칙</translation>
    </message>
    <message>
        <source>Link the two selected trains</source>
        <translation>선택한 두 열차 연결</translation>
    </message>
    <message>
        <source>From a speed…</source>
        <translation>속도로 구하기…</translation>
    </message>
    <message>
        <source>From drawn trains</source>
        <translation>설정된 열차에서 구하기</translation>
    </message>
    <message>
        <source>From the selected trains…</source>
        <translation>선택한 열차로 만들기…</translation>
    </message>
    <message>
        <source>Connect the two selected trains</source>
        <translation>선택한 두 열차 접속</translation>
    </message>
    <message>
        <source>Insert above</source>
        <translation>위에 삽입</translation>
    </message>
    <message>
        <source>Colour…</source>
        <translation>색…</translation>
    </message>
    <message>
        <source>European preset</source>
        <translation>유럽식 설정</translation>
    </message>
    <message>
        <source>No train of this class has been drawn.</source>
        <translation>이 종별로 설정된 열차가 없습니다.</translation>
    </message>
    <message>
        <source>Carry later times</source>
        <translation>뒤 시각 함께 이동</translation>
    </message>
    <message>
        <source>Sort</source>
        <translation>정렬</translation>
    </message>
    <message>
        <source>Select the trains of one cycle first.</source>
        <translation>먼저 한 주기의 열차들을 선택하십시오.</translation>
    </message>
    <message>
        <source>Pattern {number}</source>
        <translation>규격 {number}</translation>
    </message>
    <message>
        <source>make pattern</source>
        <translation>규격 만들기</translation>
    </message>
    <message>
        <source>put trains in slots</source>
        <translation>규격선에 열차 넣기</translation>
    </message>
    <message>
        <source>{count} slots stay free, because a train in them would conflict.</source>
        <translation>열차를 넣으면 경합이 생기는 규격선 {count}개는 비워 두었습니다.</translation>
    </message>
    <message>
        <source>the work stopped unexpectedly, perhaps for lack of memory</source>
        <translation>작업이 예기치 않게 멈추었습니다. 메모리가 부족했을 수 있습니다</translation>
    </message>
    <message>
        <source>page set-up</source>
        <translation>쪽 설정</translation>
    </message>
    <message>
        <source>the printer's paper is {width:.0f} × {height:.0f} mm, which would cut the sheet; choose the same paper in both</source>
        <translation>프린터 용지가 {width:.0f} × {height:.0f} mm여서 운행도표가 잘립니다. 양쪽에서 같은 용지를 고르십시오</translation>
    </message>
    <message>
        <source>dash-dot</source>
        <translation>일점쇄선</translation>
    </message>
    <message>
        <source>dashed</source>
        <translation>파선</translation>
    </message>
    <message>
        <source>dotted</source>
        <translation>점선</translation>
    </message>
    <message>
        <source>solid</source>
        <translation>실선</translation>
    </message>
    <message>
        <source>high speed</source>
        <translation>고속선</translation>
    </message>
    <message>
        <source>mixed traffic</source>
        <translation>혼용선</translation>
    </message>
    <message>
        <source>suburban</source>
        <translation>도시·광역선</translation>
    </message>
    <message>
        <source>Sighting distance (m)</source>
        <translation>신호 확인 거리 (m)</translation>
    </message>
    <message>
        <source>Overlap (m)</source>
        <translation>과주 여유 거리 (m)</translation>
    </message>
    <message>
        <source>Route setting (s)</source>
        <translation>진로 설정 (초)</translation>
    </message>
    <message>
        <source>Block release (s)</source>
        <translation>폐색 해정 (초)</translation>
    </message>
    <message>
        <source>Between trains on a station track (s)</source>
        <translation>같은 착발선의 열차 간격 (초)</translation>
    </message>
    <message>
        <source>Headway where none is stated (s)</source>
        <translation>기본 운전시격 (초)</translation>
    </message>
    <message>
        <source>Handling time (s); empty: 60, interlocked 90, token 150</source>
        <translation>폐색취급시분 (초), 비우면 60, 연동 90, 통표 150</translation>
    </message>
    <message>
        <source>Train length where none is stated (m)</source>
        <translation>기본 열차 길이 (m)</translation>
    </message>
    <message>
        <source>Braking where none is stated (m/s²)</source>
        <translation>기본 감속도 (m/s²)</translation>
    </message>
    <message>
        <source>Transfer time (s)</source>
        <translation>환승 시간 (초)</translation>
    </message>
    <message>
        <source>Longest wait for a connection (s)</source>
        <translation>접속 대기 한도 (초)</translation>
    </message>
    <message>
        <source>Turnaround time (s)</source>
        <translation>반복시분 (초)</translation>
    </message>
    <message>
        <source>A set leaves its track if it turns in more than (s)</source>
        <translation>반복시분이 이보다 길면 착발선을 비움 (초)</translation>
    </message>
    <message>
        <source>Estimated passes: top speed over mean speed</source>
        <translation>통과 시각 추정: 최고속도 ÷ 평균속도</translation>
    </message>
    <message>
        <source>Utilisation; 0.75 suits a line of EMUs alone</source>
        <translation>이용 계수 f (전동차 전용선은 0.75)</translation>
    </message>
    <message>
        <source>edit classes</source>
        <translation>종별 편집</translation>
    </message>
    <message>
        <source>Rank</source>
        <translation>등급</translation>
    </message>
    <message>
        <source>Colour</source>
        <translation>색</translation>
    </message>
    <message>
        <source>Line style</source>
        <translation>선 모양</translation>
    </message>
    <message>
        <source>Stops everywhere</source>
        <translation>각역 정차</translation>
    </message>
    <message>
        <source>Dwell (s)</source>
        <translation>정차시분 (초)</translation>
    </message>
    <message>
        <source>Recovery (%)</source>
        <translation>여유시분 (%)</translation>
    </message>
    <message>
        <source>Turnaround (s)</source>
        <translation>반복시분 (초)</translation>
    </message>
    <message>
        <source>Freight</source>
        <translation>화물</translation>
    </message>
    <message>
        <source>edit stops and times</source>
        <translation>정차역·운전시분 편집</translation>
    </message>
    <message>
        <source>Stops</source>
        <translation>정차</translation>
    </message>
    <message>
        <source>Run (s)</source>
        <translation>운전시분 (초)</translation>
    </message>
    <message>
        <source>enter the running time first</source>
        <translation>운전시분을 먼저 입력하십시오</translation>
    </message>
    <message>
        <source>edit rules</source>
        <translation>규칙 편집</translation>
    </message>
    <message>
        <source>Traffic, for UIC's occupancy limits</source>
        <translation>선구 유형 (UIC 점유율 한도)</translation>
    </message>
    <message>
        <source>Default</source>
        <translation>기본값</translation>
    </message>
    <message>
        <source>Clear a value to return to its default.</source>
        <translation>값을 지우면 기본값으로 돌아갑니다.</translation>
    </message>
    <message>
        <source>no</source>
        <translation>아니요</translation>
    </message>
    <message>
        <source>yes</source>
        <translation>예</translation>
    </message>
    <message>
        <source>Track</source>
        <translation>단·복선</translation>
    </message>
    <message>
        <source>Aspects</source>
        <translation>현시</translation>
    </message>
    <message>
        <source>Handling (s)</source>
        <translation>폐색취급시분 (초)</translation>
    </message>
    <message>
        <source>Down signals (km)</source>
        <translation>하행 신호기 (km)</translation>
    </message>
    <message>
        <source>Up signals (km)</source>
        <translation>상행 신호기 (km)</translation>
    </message>
    <message>
        <source>Cab speed steps (km/h)</source>
        <translation>차내신호 속도 단계 (km/h)</translation>
    </message>
    <message>
        <source>Buffer blocks</source>
        <translation>완충 폐색 수</translation>
    </message>
    <message>
        <source>Rising (‰)</source>
        <translation>오르막 (‰)</translation>
    </message>
    <message>
        <source>Falling (‰)</source>
        <translation>내리막 (‰)</translation>
    </message>
    <message>
        <source>edit lines</source>
        <translation>노선 편집</translation>
    </message>
    <message>
        <source>These values hold wherever a section states none. A station named on two lines is a junction.</source>
        <translation>구간에 따로 값이 없으면 이 값을 씁니다. 두 노선에 같은 이름으로 넣은 역은 분기역입니다.</translation>
    </message>
    <message>
        <source>edit stations</source>
        <translation>정거장 편집</translation>
    </message>
    <message>
        <source>Effective length (m)</source>
        <translation>유효장 (m)</translation>
    </message>
    <message>
        <source>Type the stations and their km, or copy the two columns from a spreadsheet and paste them here.</source>
        <translation>역명과 km를 입력하거나, 스프레드시트에서 두 열을 복사해 여기에 붙여 넣으십시오.</translation>
    </message>
    <message>
        <source>start a new row with "{column}"</source>
        <translation>새 행은 "{column}" 열부터 입력하십시오</translation>
    </message>
    <message>
        <source>enter the number of station tracks first</source>
        <translation>착발선 수를 먼저 입력하십시오</translation>
    </message>
    <message>
        <source>New station {number}</source>
        <translation>새 정거장 {number}</translation>
    </message>
    <message>
        <source>edit station tracks</source>
        <translation>착발선 편집</translation>
    </message>
    <message>
        <source>Track name</source>
        <translation>선 이름</translation>
    </message>
    <message>
        <source>a track cannot move to another station; add a new row there</source>
        <translation>착발선을 다른 역으로 옮길 수 없습니다. 새 행을 추가하십시오</translation>
    </message>
    <message>
        <source>edit maintenance windows</source>
        <translation>차단시간 편집</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>시작</translation>
    </message>
    <message>
        <source>End</source>
        <translation>종료</translation>
    </message>
    <message>
        <source>No train may run between these stations in these hours.</source>
        <translation>이 시간에는 이 구간에 열차가 다닐 수 없습니다.</translation>
    </message>
    <message>
        <source>couples</source>
        <translation>병결</translation>
    </message>
    <message>
        <source>divides</source>
        <translation>분리</translation>
    </message>
    <message>
        <source>turns</source>
        <translation>반복</translation>
    </message>
    <message>
        <source>paste whole rows here, or select two trains and use the button</source>
        <translation>행 전체를 붙여 넣거나, 열차 두 편을 선택하고 버튼을 누르십시오</translation>
    </message>
    <message>
        <source>edit turnarounds</source>
        <translation>차량 운용 편집</translation>
    </message>
    <message>
        <source>Arrives as</source>
        <translation>도착 열차</translation>
    </message>
    <message>
        <source>Leaves as</source>
        <translation>출발 열차</translation>
    </message>
    <message>
        <source>At least (s)</source>
        <translation>최소 시분 (초)</translation>
    </message>
    <message>
        <source>Time to spare</source>
        <translation>여유</translation>
    </message>
    <message>
        <source>Working</source>
        <translation>운용 번호</translation>
    </message>
    <message>
        <source>Sets needed: {sets}. Trains without a link, which take a set each: {alone}.</source>
        <translation>소요 {sets}편성. 운용이 연결되지 않아 한 편성씩 쓰는 열차 {alone}편.</translation>
    </message>
    <message>
        <source>edit connections</source>
        <translation>접속 편집</translation>
    </message>
    <message>
        <source>From train</source>
        <translation>도착 열차</translation>
    </message>
    <message>
        <source>To train</source>
        <translation>접속 열차</translation>
    </message>
    <message>
        <source>Longest wait (s)</source>
        <translation>대기 한도 (초)</translation>
    </message>
    <message>
        <source>{train} does not stop there</source>
        <translation>{train} 열차는 그곳에 정차하지 않습니다</translation>
    </message>
    <message>
        <source>edit patterns</source>
        <translation>규격 편집</translation>
    </message>
    <message>
        <source>Cycle (s)</source>
        <translation>주기 (초)</translation>
    </message>
    <message>
        <source>Cycles</source>
        <translation>주기 수</translation>
    </message>
    <message>
        <source>First departure</source>
        <translation>첫 출발</translation>
    </message>
    <message>
        <source>Slots in a cycle</source>
        <translation>주기당 규격선</translation>
    </message>
    <message>
        <source>Free slots</source>
        <translation>빈 규격선</translation>
    </message>
    <message>
        <source>Click a faint line on the diagram to put a train in that slot.</source>
        <translation>운행도표의 흐린 선을 클릭하면 그 규격선에 열차가 들어갑니다.</translation>
    </message>
    <message>
        <source>what was copied does not fit in the table from here</source>
        <translation>복사한 내용이 이 위치에서는 표에 다 들어가지 않습니다</translation>
    </message>
    <message>
        <source>Clear</source>
        <translation>지우기</translation>
    </message>
    <message>
        <source>Remove rows</source>
        <translation>행 삭제</translation>
    </message>
    <message>
        <source>the first time of a train needs its hour, as in 0612</source>
        <translation>열차의 첫 시각은 0612처럼 시까지 입력하십시오</translation>
    </message>
    <message>
        <source>edit timetable</source>
        <translation>시각표 편집</translation>
    </message>
    <message>
        <source>Type 0612, 6:12:30 or just the minutes. + and − move by a minute; P passes, S stops. The + column adds a train.</source>
        <translation>0612, 6:12:30 또는 분만 입력합니다. +와 −는 1분 이동, P는 통과, S는 정차. + 열에 입력하면 열차가 추가됩니다.</translation>
    </message>
    <message>
        <source>arr.</source>
        <translation>착</translation>
    </message>
    <message>
        <source>dep.</source>
        <translation>발</translation>
    </message>
    <message>
        <source>start a new train with its first departure</source>
        <translation>새 열차는 첫 출발 시각부터 입력하십시오</translation>
    </message>
    <message>
        <source>the train does not run this way there</source>
        <translation>그 구간에서는 열차가 이 방향으로 운행하지 않습니다</translation>
    </message>
    <message>
        <source>{time} is later than the time after it; tick Carry later times to move those too</source>
        <translation>입력한 시각({time})이 다음 시각보다 늦습니다. 함께 옮기려면 '뒤 시각 함께 이동'을 켜십시오</translation>
    </message>
    <message>
        <source>{time} is earlier than {before}, the time before it</source>
        <translation>입력한 시각({time})이 앞 시각({before})보다 이릅니다</translation>
    </message>
    <message>
        <source>Seoul–Suwon: double track, mixed traffic, 5 aspects</source>
        <translation>서울–수원: 복선, 혼용 운행, 5현시</translation>
    </message>
    <message>
        <source>Yeongju–Cheoram: single track with crossings</source>
        <translation>영주–철암: 단선 교행</translation>
    </message>
    <message>
        <source>Taebaek Line: a net diagram</source>
        <translation>태백선: 넷 운행도표</translation>
    </message>
    <message>
        <source>Donghae Line: a parallel metro diagram</source>
        <translation>동해선: 전동차 평행 운행도표</translation>
    </message>
    <message>
        <source>Seoul Line 9: an express and local pattern</source>
        <translation>서울 9호선: 급행·일반 규격 운행도표</translation>
    </message>
    <message>
        <source>Seoul–Siheung: Ki and Park's 165 trains a day</source>
        <translation>서울–시흥: 기형서·박동주 논문의 1일 165회</translation>
    </message>
    <message>
        <source>Gwangmyeong–Daejeon: high speed, cab signalling</source>
        <translation>광명–대전: 고속선, 차내신호</translation>
    </message>
    <message>
        <source>Draft a diagram, check a timetable's capacity, print the diagram.</source>
        <translation>열차운행도표를 작성하고, 선로용량을 검토하고, 인쇄합니다.</translation>
    </message>
    <message>
        <source>Samples: real stations, illustrative timetables</source>
        <translation>예제: 실제 역, 가상의 시각표</translation>
    </message>
    <message>
        <source>Copy timetable</source>
        <translation>시각표 복사</translation>
    </message>
    <message>
        <source>New timetable</source>
        <translation>새 시각표</translation>
    </message>
    <message>
        <source>{name} (copy)</source>
        <translation>{name} (사본)</translation>
    </message>
    <message>
        <source>add timetable</source>
        <translation>시각표 추가</translation>
    </message>
    <message>
        <source>Rename timetable</source>
        <translation>시각표 이름 바꾸기</translation>
    </message>
    <message>
        <source>rename timetable</source>
        <translation>시각표 이름 바꾸기</translation>
    </message>
    <message>
        <source>delete timetable</source>
        <translation>시각표 삭제</translation>
    </message>
    <message>
        <source>Select two trains first: click one, then Ctrl+click the other.</source>
        <translation>먼저 열차 두 편을 선택하십시오. 한 편을 클릭하고 다른 한 편을 Ctrl+클릭합니다.</translation>
    </message>
    <message>
        <source>edit train</source>
        <translation>열차 편집</translation>
    </message>
    <message>
        <source>delete trains</source>
        <translation>열차 삭제</translation>
    </message>
    <message>
        <source>paste trains</source>
        <translation>열차 붙여넣기</translation>
    </message>
    <message>
        <source>repeat trains</source>
        <translation>등간격 복제</translation>
    </message>
    <message>
        <source>mirror trains</source>
        <translation>반대 방향 복제</translation>
    </message>
    <message>
        <source>retime trains</source>
        <translation>운전시분 다시 계산</translation>
    </message>
    <message>
        <source>split train</source>
        <translation>열차 나누기</translation>
    </message>
    <message>
        <source>join trains</source>
        <translation>열차 합치기</translation>
    </message>
    <message>
        <source>link trains</source>
        <translation>운용 연결</translation>
    </message>
    <message>
        <source>unlink trains</source>
        <translation>운용 연결 해제</translation>
    </message>
    <message>
        <source>The two trains stop at no station where passengers could change.</source>
        <translation>두 열차가 함께 정차해 환승할 수 있는 역이 없습니다.</translation>
    </message>
    <message>
        <source>connect trains</source>
        <translation>접속 추가</translation>
    </message>
    <message>
        <source>Class of new trains</source>
        <translation>새 열차의 종별</translation>
    </message>
    <message>
        <source>Day</source>
        <translation>요일</translation>
    </message>
    <message>
        <source>Filter</source>
        <translation>필터</translation>
    </message>
    <message>
        <source>All days</source>
        <translation>모든 요일</translation>
    </message>
    <message>
        <source>Filtered</source>
        <translation>필터 적용 중</translation>
    </message>
    <message>
        <source>Findings</source>
        <translation>검사 결과</translation>
    </message>
    <message>
        <source>Tables</source>
        <translation>표</translation>
    </message>
    <message>
        <source>Toolbar</source>
        <translation>도구 모음</translation>
    </message>
    <message>
        <source>edit title</source>
        <translation>제목 편집</translation>
    </message>
    <message>
        <source>confirm assumption</source>
        <translation>가정 확정</translation>
    </message>
    <message>
        <source>New trains are drawn in colour over the timetable in grey. Nothing changes until you accept.</source>
        <translation>새 열차는 색으로, 기존 시각표는 회색으로 그립니다. 적용하기 전에는 아무것도 바뀌지 않습니다.</translation>
    </message>
    <message>
        <source>To draw trains, a line needs two stations and there must be a class: see the Railway menu.</source>
        <translation>열차를 그리려면 노선에 역이 둘 이상 있고 종별이 있어야 합니다. 선로 메뉴에서 추가하십시오.</translation>
    </message>
    <message>
        <source>{count} trains selected</source>
        <translation>열차 {count}편 선택</translation>
    </message>
    <message>
        <source>for a workbook: only this sheet; may be repeated</source>
        <translation>통합 문서: 이 시트만 읽음 (여러 번 지정 가능)</translation>
    </message>
    <message>
        <source>for a table: what a column holds; may be repeated</source>
        <translation>표: 열의 내용 지정 (여러 번 지정 가능)</translation>
    </message>
    <message>
        <source>for a table: the station that a name stands for; may be repeated</source>
        <translation>표: 이름에 해당하는 역 지정 (여러 번 지정 가능)</translation>
    </message>
    <message>
        <source>These sheets were not read: {names}.</source>
        <translation>읽지 않은 시트: {names}.</translation>
    </message>
    <message>
        <source>Between {from} and {to} trains often run side by side, so a second pair of tracks is assumed there: the line {line}. If the file only leaves out stations with loops, delete that line and add them.</source>
        <translation>{from}–{to} 구간에서는 열차가 자주 나란히 달리므로 복복선으로 가정했습니다(노선 {line}). 파일에 대피역이 빠진 것뿐이라면 그 노선을 지우고 역을 추가하십시오.</translation>
    </message>
    <message>
        <source>Train number</source>
        <translation>열차번호</translation>
    </message>
    <message>
        <source>Passing time</source>
        <translation>통과 시각</translation>
    </message>
    <message>
        <source>Order of calls</source>
        <translation>정차 순서</translation>
    </message>
    <message>
        <source>Reason for the stop</source>
        <translation>정차 사유</translation>
    </message>
    <message>
        <source>Which column holds what. The train, the station and a time are needed.</source>
        <translation>각 열의 내용입니다. 열차, 역, 시각 하나는 꼭 필요합니다.</translation>
    </message>
    <message>
        <source>These names are not in the list of stations. Choose the station that each is, if any.</source>
        <translation>다음 이름은 역 목록에 없습니다. 해당하는 역이 있으면 고르십시오.</translation>
    </message>
    <message>
        <source>Sheets</source>
        <translation>시트</translation>
    </message>
    <message>
        <source>Columns</source>
        <translation>열</translation>
    </message>
    <message>
        <source>Station names</source>
        <translation>역명</translation>
    </message>
    <message>
        <source>Check the length of each block, and lay out signals for the shortest headway.</source>
        <translation>폐색구간의 길이를 검사하고, 운전시격이 최소가 되도록 신호기를 배치합니다.</translation>
    </message>
    <message>
        <source>save the new layout here</source>
        <translation>새 배치를 저장할 파일</translation>
    </message>
    <message>
        <source>use up to so many signals each way (default: any number)</source>
        <translation>방향별 신호기 수의 상한 (기본값: 제한 없음)</translation>
    </message>
    <message>
        <source>use the fewest signals that keep this headway</source>
        <translation>이 운전시격을 만족하는 최소한의 신호기만 배치</translation>
    </message>
    <message>
        <source>Existing layout</source>
        <translation>현재 배치</translation>
    </message>
    <message>
        <source>New layout</source>
        <translation>새 배치</translation>
    </message>
    <message>
        <source>The shortest running time of a class on a line, or of a railtoolkit train on a path.</source>
        <translation>노선에서의 종별 최소 운전시분, 또는 railtoolkit 열차와 경로의 최소 운전시분을 구합니다.</translation>
    </message>
    <message>
        <source>default: down, or as --between has it</source>
        <translation>기본: 하행, 또는 --between의 순서</translation>
    </message>
    <message>
        <source>a railtoolkit train, or a name in the stock library</source>
        <translation>railtoolkit 열차 파일, 또는 차량 목록의 이름</translation>
    </message>
    <message>
        <source>a railtoolkit path</source>
        <translation>railtoolkit 경로 파일</translation>
    </message>
    <message>
        <source>Running time {time} ({seconds} s); top speed {top} km/h.</source>
        <translation>운전시분 {time} ({seconds}초), 최고속도 {top} km/h.</translation>
    </message>
    <message>
        <source>give FILE and --class, or else --train and --path</source>
        <translation>FILE과 --class, 또는 --train과 --path를 지정하십시오</translation>
    </message>
    <message>
        <source>is not valid YAML ({reason})</source>
        <translation>올바른 YAML이 아닙니다 ({reason})</translation>
    </message>
    <message>
        <source>must have one powered vehicle, not {count}</source>
        <translation>동력차는 1량이어야 하는데 {count}량입니다</translation>
    </message>
    <message>
        <source>needs at least two rows, with rising positions</source>
        <translation>위치가 증가하는 행이 둘 이상 필요합니다</translation>
    </message>
    <message>
        <source>must be a list of {count} numbers, not {value}</source>
        <translation>숫자 {count}개의 목록이어야 하는데 {value}입니다</translation>
    </message>
    <message>
        <source>the tractive effort needs at least one point, with rising speeds</source>
        <translation>견인력에는 속도가 증가하는 순서의 점이 하나 이상 필요합니다</translation>
    </message>
    <message>
        <source>the locomotive weighs more than the whole train</source>
        <translation>기관차가 열차 전체보다 무겁습니다</translation>
    </message>
    <message>
        <source>a resistance is three numbers: a, b and c of a + b V + c V²</source>
        <translation>주행저항은 a + b V + c V²의 세 수 a, b, c입니다</translation>
    </message>
    <message>
        <source>{classes}: blocks are held as the speed curve gives it, stretched to the timetable.</source>
        <translation>{classes}: 운전선도를 시각표에 맞게 늘여 폐색 점유 시간을 구합니다.</translation>
    </message>
    <message>
        <source>Some figures of their rolling stock are assumed.</source>
        <translation>차량 제원의 일부는 가정값입니다.</translation>
    </message>
    <message>
        <source>These trains cannot make their run, and are checked at even speed: {trains}. {train}: {cause}.</source>
        <translation>다음 열차는 차량 성능으로는 운행할 수 없어 등속 운전으로 보고 검사합니다: {trains}. {train}: {cause}.</translation>
    </message>
    <message>
        <source>Top speed (km/h)</source>
        <translation>최고속도 (km/h)</translation>
    </message>
    <message>
        <source>Emergency braking where none is stated (m/s²)</source>
        <translation>기본 비상 감속도 (m/s²)</translation>
    </message>
    <message>
        <source>Calculated (s)</source>
        <translation>계산값 (초)</translation>
    </message>
    <message>
        <source>Running times</source>
        <translation>운전시분 계산</translation>
    </message>
    <message>
        <source>{name}, {origin} to {destination}: {time} running, {whole} with its dwells; top speed {top:.0f} km/h.</source>
        <translation>{name}, {origin}→{destination}: 주행 {time}, 정차 포함 {whole}, 최고속도 {top:.0f} km/h.</translation>
    </message>
    <message>
        <source>Speed</source>
        <translation>속도</translation>
    </message>
    <message>
        <source>Signals</source>
        <translation>신호기</translation>
    </message>
    <message>
        <source>Gradient (‰)</source>
        <translation>구배 (‰)</translation>
    </message>
    <message>
        <source>Speed steps {steps} km/h; basic block {length:.0f} m.</source>
        <translation>속도 단계 {steps} km/h, 기본 폐색구간 길이 {length:.0f} m.</translation>
    </message>
    <message>
        <source>Existing signals</source>
        <translation>현재 신호기</translation>
    </message>
    <message>
        <source>{direction}, km {km:g}: the block is {length:.0f} m long and needs {needed:.0f} m.</source>
        <translation>{direction} {km:g} km: 폐색구간 길이가 {length:.0f} m인데 {needed:.0f} m가 필요합니다.</translation>
    </message>
    <message>
        <source>{direction}, km {km:g}: the signal is too near points.</source>
        <translation>{direction} {km:g} km: 신호기가 분기기에 너무 가깝습니다.</translation>
    </message>
    <message>
        <source>Worst headway (s)</source>
        <translation>최대 운전시격 (초)</translation>
    </message>
    <message>
        <source>Signals between stations</source>
        <translation>역간 신호기 수</translation>
    </message>
    <message>
        <source>Shortest block (m)</source>
        <translation>최단 폐색구간 (m)</translation>
    </message>
    <message>
        <source>Longest block (m)</source>
        <translation>최장 폐색구간 (m)</translation>
    </message>
    <message>
        <source>Too short, or near points</source>
        <translation>길이 부족·분기기 근접</translation>
    </message>
    <message>
        <source>Trains a day at that headway</source>
        <translation>그 시격의 1일 열차 횟수</translation>
    </message>
    <message>
        <source>Trains a day, as drawn</source>
        <translation>현재 운행도표의 선로용량 (회/일)</translation>
    </message>
    <message>
        <source>Existing</source>
        <translation>현재</translation>
    </message>
    <message>
        <source>New</source>
        <translation>재설정</translation>
    </message>
    <message>
        <source>the train stalls at {place}, on a gradient of {permille:g} ‰</source>
        <translation>열차가 {place} 지점의 {permille:g} ‰ 구배에서 멈춥니다</translation>
    </message>
    <message>
        <source>a tonnage rating needs a locomotive; state its mass</source>
        <translation>견인정수에는 기관차가 필요합니다. 기관차 중량을 입력하십시오</translation>
    </message>
    <message>
        <source>any load runs by itself on that gradient</source>
        <translation>그 구배에서는 중량과 관계없이 견인력 없이도 주행합니다</translation>
    </message>
    <message>
        <source>there is no class of train</source>
        <translation>열차 종별이 없습니다</translation>
    </message>
    <message>
        <source>{direction}: no safe layout was found for {wanted:g} s; the best gives {best} s, at km {km:g}</source>
        <translation>{direction}: {wanted:g}초를 만족하는 안전한 배치를 찾지 못했습니다. 가장 좋은 배치는 {km:g} km에서 {best}초입니다</translation>
    </message>
    <message>
        <source>{name} cannot stop on the gradient at km {km:g}</source>
        <translation>{name}은(는) {km:g} km의 구배에서 정지할 수 없습니다</translation>
    </message>
    <message>
        <source>The shortest headway</source>
        <translation>최소 운전시격</translation>
    </message>
    <message>
        <source>Up to so many signals each way</source>
        <translation>방향별 신호기 수 지정</translation>
    </message>
    <message>
        <source>A target headway</source>
        <translation>목표 운전시격 지정</translation>
    </message>
    <message>
        <source>Block design</source>
        <translation>폐색 분할</translation>
    </message>
    <message>
        <source>Lay out signals</source>
        <translation>신호기 배치</translation>
    </message>
    <message>
        <source>Use the new layout</source>
        <translation>새 배치 적용</translation>
    </message>
    <message>
        <source>Drag a blue signal, and the headways follow.</source>
        <translation>파란 신호기를 끌어 옮기면 운전시격이 함께 바뀝니다.</translation>
    </message>
    <message>
        <source>No block is too short or too near points.</source>
        <translation>길이가 부족하거나 분기기에 가까운 폐색구간이 없습니다.</translation>
    </message>
    <message>
        <source>lay out signals</source>
        <translation>신호기 배치</translation>
    </message>
    <message>
        <source>Retime its trains, in every timetable</source>
        <translation>모든 시각표에서 이 종별 열차의 시각 재계산</translation>
    </message>
    <message>
        <source>Use as standard times</source>
        <translation>표준 운전시분으로 적용</translation>
    </message>
    <message>
        <source>Round up to</source>
        <translation>올림 단위</translation>
    </message>
    <message>
        <source>Recovery margin</source>
        <translation>여유시분</translation>
    </message>
    <message>
        <source>Tonnage rating at</source>
        <translation>견인정수 균형속도</translation>
    </message>
    <message>
        <source>Ruling gradient</source>
        <translation>사정구배</translation>
    </message>
    <message>
        <source>Choose rolling stock…</source>
        <translation>차량 선택…</translation>
    </message>
    <message>
        <source>Choose the rolling stock of this class, from the list at the top.</source>
        <translation>위의 목록에서 이 종별의 차량을 고르십시오.</translation>
    </message>
    <message>
        <source>The locomotive holds {tonnes} t there; it hauls {load:.0f} t.</source>
        <translation>견인정수는 {tonnes} t이고, 현재 견인 중량은 {load:.0f} t입니다.</translation>
    </message>
    <message>
        <source>calculate running times</source>
        <translation>운전시분 계산</translation>
    </message>
    <message>
        <source>Line data</source>
        <translation>선로 자료</translation>
    </message>
    <message>
        <source>Rolling stock</source>
        <translation>차량</translation>
    </message>
    <message>
        <source>Read a railtoolkit path…</source>
        <translation>railtoolkit 경로 읽기…</translation>
    </message>
    <message>
        <source>Read a railtoolkit train…</source>
        <translation>railtoolkit 열차 읽기…</translation>
    </message>
    <message>
        <source>Rolling stock for {name}</source>
        <translation>{name}의 차량</translation>
    </message>
    <message>
        <source>edit rolling stock</source>
        <translation>차량 편집</translation>
    </message>
    <message>
        <source>Gradients and speed limits, from the line's first station</source>
        <translation>노선의 첫 역부터의 구배와 제한속도</translation>
    </message>
    <message>
        <source>edit line data</source>
        <translation>선로 자료 편집</translation>
    </message>
    <message>
        <source>Gradients</source>
        <translation>구배</translation>
    </message>
    <message>
        <source>Curves</source>
        <translation>곡선</translation>
    </message>
    <message>
        <source>Tunnels</source>
        <translation>터널</translation>
    </message>
    <message>
        <source>Speed limits</source>
        <translation>제한속도</translation>
    </message>
    <message>
        <source>Points</source>
        <translation>분기기</translation>
    </message>
    <message>
        <source>Radius (m)</source>
        <translation>반경 (m)</translation>
    </message>
    <message>
        <source>Air resistance (×)</source>
        <translation>공기저항 (배)</translation>
    </message>
    <message>
        <source>Positive where a down train climbs. Elsewhere the line is level.</source>
        <translation>하행 기준 오르막이 양수입니다. 입력하지 않은 곳은 평탄선으로 봅니다.</translation>
    </message>
    <message>
        <source>A curve adds 700 / radius to the gradient. Enter its speed limit under Speed limits.</source>
        <translation>곡선은 구배에 700 / 반경을 더합니다. 곡선의 제한속도는 제한속도 표에 입력하십시오.</translation>
    </message>
    <message>
        <source>A tunnel multiplies the air resistance; by 2 unless you say otherwise.</source>
        <translation>터널에서는 공기저항에 이 배수를 곱합니다. 비우면 2배입니다.</translation>
    </message>
    <message>
        <source>With no direction or class, a limit holds for all. Where limits overlap, the lowest holds.</source>
        <translation>방향이나 종별이 없으면 모두에 적용됩니다. 겹치는 곳에서는 가장 낮은 속도를 따릅니다.</translation>
    </message>
    <message>
        <source>New signals keep clear of points. Name the direction whose trains meet them facing.</source>
        <translation>새 신호기는 분기기를 피합니다. 분기기를 대향으로 지나는 방향을 적으십시오.</translation>
    </message>
    <message>
        <source>Mass, loaded (t)</source>
        <translation>적재 중량 (t)</translation>
    </message>
    <message>
        <source>Of which the locomotive (t)</source>
        <translation>그중 기관차 (t)</translation>
    </message>
    <message>
        <source>Tractive effort (km/h:kN …)</source>
        <translation>견인력 (km/h:kN …)</translation>
    </message>
    <message>
        <source>Resistance a b c (N/kN; a + bV + cV²)</source>
        <translation>주행저항 a b c (N/kN; a + bV + cV²)</translation>
    </message>
    <message>
        <source>The locomotive's resistance a b c</source>
        <translation>기관차 주행저항 a b c</translation>
    </message>
    <message>
        <source>Rotating-mass factor</source>
        <translation>회전질량 계수</translation>
    </message>
    <message>
        <source>Emergency braking (m/s²)</source>
        <translation>비상 감속도 (m/s²)</translation>
    </message>
    <message>
        <source>Facing for</source>
        <translation>대향 방향</translation>
    </message>
    <message>
        <source>From km</source>
        <translation>시점 km</translation>
    </message>
    <message>
        <source>To km</source>
        <translation>종점 km</translation>
    </message>
    <message>
        <source>write pairs of speed and force, such as 0:300 60:300 120:150</source>
        <translation>0:300 60:300 120:150처럼 속도와 견인력의 쌍을 적으십시오</translation>
    </message>
    <message>
        <source>Choose a name from the library, then adjust it; clear the name to remove it. Marked figures are assumed.</source>
        <translation>목록에서 이름을 고른 뒤 고치십시오. 이름을 지우면 차량이 없어집니다. 표시된 값은 가정값입니다.</translation>
    </message>
    <message>
        <source>Assumed. Type a value to state it.</source>
        <translation>가정값입니다. 값을 입력하면 입력값이 됩니다.</translation>
    </message>
    <message>
        <source>Seoul–Siheung: uneven blocks to redesign</source>
        <translation>서울–시흥: 고르지 않은 폐색의 재설정</translation>
    </message>
    <message>
        <source>Send delays through the timetable: punctuality, knock-on delay and the economic capacity.</source>
        <translation>시각표에 지연을 전파하여 정시율, 파급 지연, 경제용량을 구합니다.</translation>
    </message>
    <message>
        <source>this train arrives there so late</source>
        <translation>이 열차가 그 역에 이만큼 늦게 도착</translation>
    </message>
    <message>
        <source>"{text}" is not a delay such as TRAIN@STATION=MINUTES</source>
        <translation>"{text}"은(는) 열차@역=분 형식의 지연이 아닙니다</translation>
    </message>
    <message>
        <source>Reschedule after delays, or resolve a draft's conflicts. The result is added as the last timetable.</source>
        <translation>지연에 맞추어 운전정리를 하거나 초안의 경합을 해소합니다. 결과는 마지막 시각표로 추가됩니다.</translation>
    </message>
    <message>
        <source>this stretch is blocked in these hours</source>
        <translation>이 구간이 이 시간 동안 불통</translation>
    </message>
    <message>
        <source>this stretch is under a slow order in these hours</source>
        <translation>이 구간이 이 시간 동안 서행</translation>
    </message>
    <message>
        <source>under a slow order, trains need only so many blocks clear</source>
        <translation>서행 구간에서 열차 앞에 확보할 폐색구간 수</translation>
    </message>
    <message>
        <source>the blockage or slow order holds only for this direction</source>
        <translation>불통이나 서행을 이 방향에만 적용</translation>
    </message>
    <message>
        <source>a train may take so many times its running time</source>
        <translation>운전시분을 이 배수까지 늘릴 수 있음</translation>
    </message>
    <message>
        <source>give --delay, --block or --slow, or else --resolve</source>
        <translation>--delay, --block, --slow 중 하나, 또는 --resolve를 지정하십시오</translation>
    </message>
    <message>
        <source>{train} does not run through {station} on the known lines</source>
        <translation>{train} 열차는 등록된 노선에서 {station}을(를) 지나지 않습니다</translation>
    </message>
    <message>
        <source>no timetable was found: {train} can neither pass {other} nor wait for it, being locked or under way</source>
        <translation>시각표를 찾지 못했습니다. {train} 열차는 잠겼거나 운행 중이어서 {other} 열차를 추월할 수도 기다릴 수도 없습니다</translation>
    </message>
    <message>
        <source>no timetable was found that frees these trains of conflicts: {trains}</source>
        <translation>다음 열차의 경합을 해소하는 시각표를 찾지 못했습니다: {trains}</translation>
    </message>
    <message>
        <source>no timetable was found in the time allowed</source>
        <translation>제한 시간 안에 시각표를 찾지 못했습니다</translation>
    </message>
    <message>
        <source>These trains run under a slow order, and are checked with fewer blocks clear there: {trains}.</source>
        <translation>다음 열차는 서행 구간에서 확보할 폐색구간 수를 줄여 검사합니다: {trains}.</translation>
    </message>
    <message>
        <source>Stops that overrun (%)</source>
        <translation>정차 초과 비율 (%)</translation>
    </message>
    <message>
        <source>Mean overrun (s)</source>
        <translation>평균 정차 초과 (초)</translation>
    </message>
    <message>
        <source>Signalling faults</source>
        <translation>신호 장애</translation>
    </message>
    <message>
        <source>Overhead line faults</source>
        <translation>전차선 장애</translation>
    </message>
    <message>
        <source>Engine faults</source>
        <translation>차량 고장</translation>
    </message>
    <message>
        <source>Weather and other outside causes</source>
        <translation>기상 등 외부 요인</translation>
    </message>
    <message>
        <source>Human errors</source>
        <translation>취급 부주의</translation>
    </message>
    <message>
        <source>Track works</source>
        <translation>궤도 보수</translation>
    </message>
    <message>
        <source>No driver</source>
        <translation>기관사 부족</translation>
    </message>
    <message>
        <source>Late departures</source>
        <translation>역 출발 지연</translation>
    </message>
    <message>
        <source>Other incidents</source>
        <translation>기타 장애</translation>
    </message>
    <message>
        <source>Punctual up to (s)</source>
        <translation>정시 기준 (초)</translation>
    </message>
    <message>
        <source>Cost of the line, a day</source>
        <translation>1일 선로 비용</translation>
    </message>
    <message>
        <source>Cost of a train run</source>
        <translation>열차 1회 운행 비용</translation>
    </message>
    <message>
        <source>Cost of a train's minute late</source>
        <translation>열차 지연 1분의 비용</translation>
    </message>
    <message>
        <source>Days to simulate</source>
        <translation>모의 일수</translation>
    </message>
    <message>
        <source>Random seed</source>
        <translation>난수 시드</translation>
    </message>
    <message>
        <source>Punctual (%)</source>
        <translation>정시율 (%)</translation>
    </message>
    <message>
        <source>Mean delay (s)</source>
        <translation>평균 지연 (초)</translation>
    </message>
    <message>
        <source>Of which knock-on (s)</source>
        <translation>그중 파급 지연 (초)</translation>
    </message>
    <message>
        <source>All trains</source>
        <translation>전체 열차</translation>
    </message>
    <message>
        <source>Arrivals at the last station over {days} days, with every order kept. After a delay of {delay}, all trains are back within a minute of their times, or have ended, in {mean} on average and {worst} at worst.</source>
        <translation>열차 순서를 바꾸지 않고 {days}일을 모의 실행한 종착역 도착 기준입니다. {delay} 지연이 생기면 모든 열차가 1분 이내로 회복하거나 종착하기까지 평균 {mean}, 최대 {worst}이(가) 걸립니다.</translation>
    </message>
    <message>
        <source>Punctuality</source>
        <translation>정시율</translation>
    </message>
    <message>
        <source>Train ahead</source>
        <translation>선행 열차</translation>
    </message>
    <message>
        <source>Train behind</source>
        <translation>후속 열차</translation>
    </message>
    <message>
        <source>Delay passed on, a day (s)</source>
        <translation>1일 파급 지연 (초)</translation>
    </message>
    <message>
        <source>Tight buffers</source>
        <translation>여유 부족 지점</translation>
    </message>
    <message>
        <source>The pairs of trains between which most delay passes, and where.</source>
        <translation>지연이 가장 많이 파급되는 선행·후속 열차와 그 지점입니다.</translation>
    </message>
    <message>
        <source>not known: the class has no standard times</source>
        <translation>미상: 종별에 표준 운전시분 없음</translation>
    </message>
    <message>
        <source>below the standard</source>
        <translation>표준 미만</translation>
    </message>
    <message>
        <source>above the usual range</source>
        <translation>통상 범위 초과</translation>
    </message>
    <message>
        <source>in the usual range</source>
        <translation>통상 범위</translation>
    </message>
    <message>
        <source>Textbook (%)</source>
        <translation>교재 기준 (%)</translation>
    </message>
    <message>
        <source>Recovery margins</source>
        <translation>여유시분</translation>
    </message>
    <message>
        <source>Drawn over standard running times. The textbook's figures are for expresses.</source>
        <translation>표준 운전시분 대비 설정 시분의 여유입니다. 교재의 값은 특급 열차 기준입니다.</translation>
    </message>
    <message>
        <source>Trains a day</source>
        <translation>1일 열차 횟수</translation>
    </message>
    <message>
        <source>Economic capacity</source>
        <translation>경제용량</translation>
    </message>
    <message>
        <source>There is no curve: no stretch has trains and time to spare.</source>
        <translation>열차가 있고 시간 여유도 있는 구간이 없어 곡선을 그릴 수 없습니다.</translation>
    </message>
    <message>
        <source>As drawn</source>
        <translation>현재 운행도표</translation>
    </message>
    <message>
        <source>Practical capacity</source>
        <translation>실용용량</translation>
    </message>
    <message>
        <source>Limit capacity</source>
        <translation>한계용량</translation>
    </message>
    <message>
        <source>At the economic capacity a train costs {cost:,.0f}.</source>
        <translation>경제용량에서 열차 1회의 비용은 {cost:,.0f}입니다.</translation>
    </message>
    <message>
        <source>For the economic capacity, state the cost of the line and of a minute late.</source>
        <translation>경제용량을 구하려면 선로 비용과 지연 1분의 비용을 입력하십시오.</translation>
    </message>
    <message>
        <source>Incidents are counted in 1,000 train runs, and last as in Kim and Oh's table 1. The defaults are illustrative.</source>
        <translation>장애 빈도는 열차 1,000회 운행당 건수이고, 처리 시간은 김재희·오석문의 표 1을 따릅니다. 기본값은 예시입니다.</translation>
    </message>
    <message>
        <source>Disturbances</source>
        <translation>지연 요인</translation>
    </message>
    <message>
        <source>Delay against the number of trains</source>
        <translation>열차 횟수에 따른 지연</translation>
    </message>
    <message>
        <source>Late trains: {count}. Knock-on delay {knock_on}; recovery in {recovery}.</source>
        <translation>지연 열차 {count}편, 파급 지연 {knock_on}, 회복까지 {recovery}.</translation>
    </message>
    <message>
        <source>One delay</source>
        <translation>단일 지연</translation>
    </message>
    <message>
        <source>Delay (s)</source>
        <translation>지연 (초)</translation>
    </message>
    <message>
        <source>{name} (rescheduled)</source>
        <translation>{name} (운전정리)</translation>
    </message>
    <message>
        <source>{train} is {time} late at {station}</source>
        <translation>{train} 열차 {station} {time} 지연</translation>
    </message>
    <message>
        <source>blocked</source>
        <translation>불통</translation>
    </message>
    <message>
        <source>The planned order cannot be kept.</source>
        <translation>계획 순서는 유지할 수 없습니다.</translation>
    </message>
    <message>
        <source>{train} waits {time} more at {station}, until {until}.</source>
        <translation>{train} 열차: {station}에서 {until}까지 {time} 더 대기.</translation>
    </message>
    <message>
        <source>{to} waits for {from} at {station}.</source>
        <translation>{to} 열차는 {station}에서 {from} 열차를 기다립니다.</translation>
    </message>
    <message>
        <source>{to} does not wait for {from} at {station}.</source>
        <translation>{to} 열차는 {station}에서 {from} 열차를 기다리지 않습니다.</translation>
    </message>
    <message>
        <source>Conflicts nearby that the plan already has</source>
        <translation>계획에 이미 있던 주변의 경합</translation>
    </message>
    <message>
        <source>Overtakes and crossings that move</source>
        <translation>대피·교행 변경</translation>
    </message>
    <message>
        <source>Who waits where</source>
        <translation>열차별 대기</translation>
    </message>
    <message>
        <source>Keeping the order (s)</source>
        <translation>순서 유지 시 (초)</translation>
    </message>
    <message>
        <source>{a} runs {where} while it is blocked; {short} would clear it.</source>
        <translation>{a} 열차가 불통 중인 {where} 구간을 운행합니다. {short} 옮기면 해소됩니다.</translation>
    </message>
    <message>
        <source>that train does not run through that station on this line and day</source>
        <translation>그 열차는 이 노선과 요일에 그 역을 지나지 않습니다</translation>
    </message>
    <message>
        <source>A late train</source>
        <translation>지연 열차</translation>
    </message>
    <message>
        <source>Arrives late at</source>
        <translation>지연 도착역</translation>
    </message>
    <message>
        <source>By (min)</source>
        <translation>지연 (분)</translation>
    </message>
    <message>
        <source>A slow order</source>
        <translation>서행</translation>
    </message>
    <message>
        <source>A blocked section</source>
        <translation>불통 구간</translation>
    </message>
    <message>
        <source>Clear blocks needed</source>
        <translation>확보할 폐색구간 수</translation>
    </message>
    <message>
        <source>as usual</source>
        <translation>평소와 같음</translation>
    </message>
    <message>
        <source>Suggest connections</source>
        <translation>접속 제안</translation>
    </message>
    <message>
        <source>Each arrival gets the first train of another class that goes on to other stops.</source>
        <translation>도착 열차마다, 다른 정차역으로 가는 다른 종별의 첫 열차를 접속시킵니다.</translation>
    </message>
    <message>
        <source>All on this line</source>
        <translation>이 노선의 모든 역</translation>
    </message>
    <message>
        <source>Leaving within (min)</source>
        <translation>접속 시간 한도 (분)</translation>
    </message>
    <message>
        <source>no new connection was found there</source>
        <translation>그곳에서 새 접속을 찾지 못했습니다</translation>
    </message>
    <message>
        <source>Elasticity</source>
        <translation>탄력성</translation>
    </message>
    <message>
        <source>Simulate</source>
        <translation>모의 실행</translation>
    </message>
    <message>
        <source>Show the tight buffers on the diagram</source>
        <translation>여유 부족 지점을 운행도표에 표시</translation>
    </message>
    <message>
        <source>Grey figures are illustrative; enter your own. Incidents are counted in 1,000 train runs.</source>
        <translation>회색 값은 예시이니 실제 값을 입력하십시오. 장애는 열차 1,000회 운행당 건수입니다.</translation>
    </message>
    <message>
        <source>Delay…</source>
        <translation>지연…</translation>
    </message>
    <message>
        <source>edit disturbances</source>
        <translation>지연 요인 편집</translation>
    </message>
    <message>
        <source>Simulating…</source>
        <translation>모의 실행 중…</translation>
    </message>
    <message>
        <source>Lock or unlock</source>
        <translation>잠금·잠금 해제</translation>
    </message>
    <message>
        <source>Delays and rescheduling</source>
        <translation>지연과 운전정리</translation>
    </message>
    <message>
        <source>The proposal</source>
        <translation>운전정리안</translation>
    </message>
    <message>
        <source>Keeping the planned order</source>
        <translation>계획 순서 유지</translation>
    </message>
    <message>
        <source>With nothing done</source>
        <translation>조치하지 않을 때</translation>
    </message>
    <message>
        <source>Blockage…</source>
        <translation>불통…</translation>
    </message>
    <message>
        <source>Slow order…</source>
        <translation>서행…</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>삭제</translation>
    </message>
    <message>
        <source>Search for</source>
        <translation>탐색 시간</translation>
    </message>
    <message>
        <source>Longest running time</source>
        <translation>최장 운전시분</translation>
    </message>
    <message>
        <source>Show</source>
        <translation>표시</translation>
    </message>
    <message>
        <source>Delays</source>
        <translation>열차별 지연</translation>
    </message>
    <message>
        <source>resolve conflicts</source>
        <translation>경합 해소</translation>
    </message>
    <message>
        <source>reschedule</source>
        <translation>운전정리</translation>
    </message>
    <message>
        <source>Add what has gone wrong, and a new timetable is proposed.</source>
        <translation>지연이나 장애를 추가하면 운전정리안을 제시합니다.</translation>
    </message>
    <message>
        <source>With nothing done, conflicts that follow: {count}.</source>
        <translation>조치하지 않으면 생기는 경합: {count}건.</translation>
    </message>
    <message>
        <source>Connection waits</source>
        <translation>접속 대기</translation>
    </message>
    <message>
        <source>Suggest…</source>
        <translation>제안…</translation>
    </message>
    <message>
        <source>edit connection waits</source>
        <translation>접속 대기 편집</translation>
    </message>
    <message>
        <source>Daejeon–Busan: a full day, with connections at Dongdaegu</source>
        <translation>대전–부산: 동대구 접속이 있는 종일 운행도표</translation>
    </message>
    <message>
        <source>lock or unlock trains</source>
        <translation>열차 잠금·잠금 해제</translation>
    </message>
    <message>
        <source>Changed trains are drawn in colour over the plan in grey. Nothing changes until you accept.</source>
        <translation>바뀌는 열차는 색으로, 원래 계획은 회색으로 그립니다. 적용하기 전에는 아무것도 바뀌지 않습니다.</translation>
    </message>
    <message>
        <source>locked</source>
        <translation>잠김</translation>
    </message>
    <message>
        <source>There are too many conflicts to list, among {count} trains or more. Station tracks, overtakes and crossings are checked once there are fewer.</source>
        <translation>경합이 너무 많아 모두 나열할 수 없습니다(열차 {count}편 이상). 경합이 줄어들면 착발선, 대피, 교행을 검사합니다.</translation>
    </message>
    <message>
        <source>Manual</source>
        <translation>설명서</translation>
    </message>
    <message>
        <source>Autosave failed, so save your work somewhere else. {reason}</source>
        <translation>자동 저장에 실패했습니다. 작업을 다른 위치에 저장하십시오. {reason}</translation>
    </message>
    <message>
        <source>{a} and {b}: the overtake moves from {old} to {new}.</source>
        <translation>{a}, {b} 열차: 대피역 변경 {old} → {new}.</translation>
    </message>
    <message>
        <source>{a} and {b}: a new overtake at {new}.</source>
        <translation>{a}, {b} 열차: {new} 대피 추가.</translation>
    </message>
    <message>
        <source>{a} and {b}: no overtake at {old} any more.</source>
        <translation>{a}, {b} 열차: {old} 대피 취소.</translation>
    </message>
    <message>
        <source>{a} and {b}: the crossing moves from {old} to {new}.</source>
        <translation>{a}, {b} 열차: 교행역 변경 {old} → {new}.</translation>
    </message>
    <message>
        <source>{a} and {b}: a new crossing at {new}.</source>
        <translation>{a}, {b} 열차: {new} 교행 추가.</translation>
    </message>
    <message>
        <source>{a} and {b}: no crossing at {old} any more.</source>
        <translation>{a}, {b} 열차: {old} 교행 취소.</translation>
    </message>
    <message>
        <source>No such file or directory</source>
        <translation>파일이나 폴더가 없습니다</translation>
    </message>
    <message>
        <source>Permission denied, or the file is open in another program</source>
        <translation>권한이 없거나 다른 프로그램이 파일을 열고 있습니다</translation>
    </message>
    <message>
        <source>No space left on the disk</source>
        <translation>디스크에 남은 공간이 없습니다</translation>
    </message>
    <message>
        <source>At these costs delay never outweighs a further train, so it is the limit itself.</source>
        <translation>이 비용에서는 열차를 늘리는 이득이 늘 지연 비용보다 커서 한계용량과 같아집니다.</translation>
    </message>
    <message>
        <source>Trains changed: {count}. Largest delay at a stop {largest}; at all stops together {total}.</source>
        <translation>변경 열차 {count}편. 정차역 기준 최대 지연 {largest}, 지연 합계 {total}.</translation>
    </message>
    <message>
        <source>{train} loses time on the line, and is up to {time} late.</source>
        <translation>{train} 열차: 역간에서 최대 {time} 지연.</translation>
    </message>
    <message>
        <source>Sections with no fixed signals stated, whose headway is taken as it stands and not checked: {count}.</source>
        <translation>신호기 자료가 없는 {count}개 구간은 검사하지 않고 입력된 운전시격을 그대로 씁니다.</translation>
    </message>
    <message>
        <source>Worst headway, {direction}: {old} → {new} s.</source>
        <translation>{direction} 최대 운전시격: {old}초 → {new}초.</translation>
    </message>
    <message>
        <source>The line has no speed limits.</source>
        <translation>노선에 제한속도 자료가 없습니다.</translation>
    </message>
    <message>
        <source>The line is taken to be level.</source>
        <translation>노선을 평탄선으로 간주합니다.</translation>
    </message>
    <message>
        <source>The class makes no stop on the way.</source>
        <translation>이 종별은 도중에 정차하지 않습니다.</translation>
    </message>
    <message>
        <source> s</source>
        <translation>초</translation>
    </message>
    <message>
        <source>▲ conflicts and ◇ uncertain conflicts, on all lines</source>
        <translation>▲ 경합, ◇ 불확실한 경합 (모든 노선)</translation>
    </message>
    <message>
        <source>Row {row} reaches beyond the line, where it has no effect.</source>
        <translation>{row}행은 노선 범위를 벗어나며, 벗어난 부분은 쓰이지 않습니다.</translation>
    </message>
    <message>
        <source>Rows {first} and {last} overlap; there, only row {last} counts.</source>
        <translation>{first}행과 {last}행이 겹칩니다. 겹친 곳에서는 {last}행만 쓰입니다.</translation>
    </message>
    <message>
        <source>corridor "{name}"</source>
        <translation>운행 경로 "{name}"</translation>
    </message>
    <message>
        <source>its line "{name}" is gone</source>
        <translation>"{name}" 노선이 없어졌습니다</translation>
    </message>
    <message>
        <source>its station "{name}" is on no line</source>
        <translation>"{name}" 역이 어느 노선에도 없습니다</translation>
    </message>
    <message>
        <source>{name} does not run from "{one}" to "{other}"</source>
        <translation>{name}에는 "{one}"–"{other}" 구간이 없습니다</translation>
    </message>
    <message>
        <source>there is no line or corridor "{name}"; corridors: {corridors}; lines: {lines}</source>
        <translation>"{name}" 노선이나 운행 경로가 없습니다. 운행 경로: {corridors}. 노선: {lines}</translation>
    </message>
    <message>
        <source>only this line or corridor; may be repeated</source>
        <translation>이 노선 또는 운행 경로만 (여러 번 지정 가능)</translation>
    </message>
    <message>
        <source>only between these two stations, on any lines</source>
        <translation>이 두 역 사이만 (노선이 달라도 됨)</translation>
    </message>
    <message>
        <source>Elsewhere, and not listed: conflicts {conflicts}, uncertain {uncertain}.</source>
        <translation>목록에 없는 다른 곳: 경합 {conflicts}건, 불확실 {uncertain}건.</translation>
    </message>
    <message>
        <source>blocks are designed on one line at a time, and {name} runs over {lines}; choose one with --line</source>
        <translation>폐색 분할은 한 노선씩 합니다. {name}은(는) {lines}에 걸쳐 있으므로 --line으로 하나를 고르십시오</translation>
    </message>
    <message>
        <source>Type a name; ㄷㄷㄱ finds 동대구</source>
        <translation>역명 입력 (ㄷㄷㄱ → 동대구)</translation>
    </message>
    <message>
        <source>Show from A to B</source>
        <translation>두 역 사이 보기</translation>
    </message>
    <message>
        <source>Way</source>
        <translation>경유 노선</translation>
    </message>
    <message>
        <source>Corridor</source>
        <translation>운행 경로</translation>
    </message>
    <message>
        <source>A to B…</source>
        <translation>두 역 사이…</translation>
    </message>
    <message>
        <source>Save as a corridor…</source>
        <translation>운행 경로로 저장…</translation>
    </message>
    <message>
        <source>Save as a corridor</source>
        <translation>운행 경로로 저장</translation>
    </message>
    <message>
        <source>Rename the corridor…</source>
        <translation>운행 경로 이름 바꾸기…</translation>
    </message>
    <message>
        <source>Rename the corridor</source>
        <translation>운행 경로 이름 바꾸기</translation>
    </message>
    <message>
        <source>Delete the corridor</source>
        <translation>운행 경로 삭제</translation>
    </message>
    <message>
        <source>save corridor</source>
        <translation>운행 경로 저장</translation>
    </message>
    <message>
        <source>rename corridor</source>
        <translation>운행 경로 이름 바꾸기</translation>
    </message>
    <message>
        <source>delete corridor</source>
        <translation>운행 경로 삭제</translation>
    </message>
    <message>
        <source>Corridor or line</source>
        <translation>운행 경로 또는 노선</translation>
    </message>
    <message>
        <source>Main line: {name}</source>
        <translation>주 노선: {name}</translation>
    </message>
    <message>
        <source>Couple trains</source>
        <translation>중련 편성</translation>
    </message>
    <message>
        <source>Couple to {train}</source>
        <translation>{train} 열차와 중련 편성</translation>
    </message>
    <message>
        <source>Select {train}</source>
        <translation>{train} 열차 선택</translation>
    </message>
    <message>
        <source>Uncouple</source>
        <translation>중련 해제</translation>
    </message>
    <message>
        <source>couple trains</source>
        <translation>중련 편성</translation>
    </message>
    <message>
        <source>uncouple trains</source>
        <translation>중련 해제</translation>
    </message>
    <message>
        <source>To be coupled, two trains must have the same way, stops and times from one stop to another.</source>
        <translation>중련으로 편성하려면 한 정차역에서 다른 정차역까지 두 열차의 경로, 정차역, 시각이 같아야 합니다.</translation>
    </message>
    <message>
        <source>To be coupled, one of the two trains must run on all the other's days.</source>
        <translation>중련으로 편성하려면 한 열차가 다른 열차의 모든 운행 요일에 운행해야 합니다.</translation>
    </message>
    <message>
        <source>One of the two is already coupled to another train there. Uncouple it first.</source>
        <translation>두 열차 중 하나가 그 구간에서 이미 다른 열차와 중련입니다. 먼저 중련을 해제하십시오.</translation>
    </message>
    <message>
        <source>a corridor needs at least two stations</source>
        <translation>운행 경로에는 역이 둘 이상 있어야 합니다</translation>
    </message>
    <message>
        <source>this is not a folder with a .toml file for each line</source>
        <translation>노선마다 .toml 파일이 하나씩 든 폴더가 아닙니다</translation>
    </message>
    <message>
        <source>is not valid TOML ({reason})</source>
        <translation>올바른 TOML이 아닙니다 ({reason})</translation>
    </message>
    <message>
        <source>is not a key of a railway's file</source>
        <translation>철도망 파일에 쓰는 키가 아닙니다</translation>
    </message>
    <message>
        <source>another line gives {name} other tracks</source>
        <translation>다른 노선에는 {name}의 착발선이 다르게 적혀 있습니다</translation>
    </message>
    <message>
        <source>no train runs between two stations of the railway in {path}</source>
        <translation>{path}의 철도망에서 두 역 사이를 운행하는 열차가 없습니다</translation>
    </message>
    <message>
        <source>Trains were routed over a known railway, and use {count} of its lines.</source>
        <translation>등록된 철도망에서 열차 경로를 찾았으며, 그중 {count}개 노선을 씁니다.</translation>
    </message>
    <message>
        <source>Names were read as these stations: {names}.</source>
        <translation>역명을 다음과 같이 읽었습니다: {names}.</translation>
    </message>
    <message>
        <source>Trains that keep another's times are taken to be coupled to it, and are one train there: {count}.</source>
        <translation>다른 열차와 시각이 같은 {count}편은 중련으로 보아 그 구간에서 한 열차로 다룹니다.</translation>
    </message>
    <message>
        <source>Times that the file leaves out were fitted, so that trains overtake and cross at loops. Estimated arrivals: {arrivals}. Estimated waits where it lists no stop: {waits}.</source>
        <translation>대피와 교행이 대피선이 있는 역에서 이루어지도록 파일에 없는 시각을 추정했습니다. 추정한 도착 시각은 {arrivals}건, 파일에 없는 운전정차는 {waits}건입니다.</translation>
    </message>
    <message>
        <source>{run}: the routing is in doubt. Taken: {ways}.</source>
        <translation>{run}: 경유 노선이 불확실합니다. 적용: {ways}.</translation>
    </message>
    <message>
        <source>Also possible: {ways}.</source>
        <translation>그 밖에 가능한 경로: {ways}.</translation>
    </message>
    <message>
        <source>No train's routing is in doubt.</source>
        <translation>경유 노선이 불확실한 열차가 없습니다.</translation>
    </message>
    <message>
        <source>Doubtful routings</source>
        <translation>불확실한 경유 노선</translation>
    </message>
    <message>
        <source>Run and train</source>
        <translation>구간과 열차</translation>
    </message>
    <message>
        <source>Time taken</source>
        <translation>소요시분</translation>
    </message>
    <message>
        <source>The timetable does not say which way these trains run between two stops. Choose it for one train, or in the top row for all. A confirmed run is not listed again.</source>
        <translation>시각표만으로는 이 열차들이 두 정차역 사이에서 어느 노선을 지나는지 알 수 없습니다. 열차마다 고르거나 맨 윗줄에서 한꺼번에 고르십시오. 확정한 구간은 다시 나오지 않습니다.</translation>
    </message>
    <message>
        <source>For all these trains…</source>
        <translation>이 열차 모두…</translation>
    </message>
    <message>
        <source>Fitting times…</source>
        <translation>시각 추정 중…</translation>
    </message>
    <message>
        <source>change routing</source>
        <translation>경유 노선 변경</translation>
    </message>
    <message>
        <source>Use my own railway…</source>
        <translation>사용자 철도망 사용…</translation>
    </message>
    <message>
        <source>Choose any line file in the railway's folder</source>
        <translation>철도망 폴더의 노선 파일을 아무거나 하나 고르십시오</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>적용</translation>
    </message>
    <message>
        <source>for a table: your own railway, with a file for each line</source>
        <translation>표: 사용자 철도망 (노선마다 파일 하나)</translation>
    </message>
    <message>
        <source>for a table: a line that a train, or a class, takes where its routing is in doubt; may be repeated</source>
        <translation>표: 경유 노선이 불확실한 구간에서 열차나 종별이 지나는 노선 (여러 번 지정 가능)</translation>
    </message>
    <message>
        <source>must be two moves, not {count}</source>
        <translation>진로가 둘이어야 하는데 {count}개입니다</translation>
    </message>
    <message>
        <source>a move needs "to" or else "from"</source>
        <translation>진로에는 "to"와 "from" 중 하나만 있어야 합니다</translation>
    </message>
    <message>
        <source>{name} is not next to {station}; these are: {known}</source>
        <translation>{name}은(는) {station}의 인접역이 아닙니다. 인접역: {known}</translation>
    </message>
    <message>
        <source>Map</source>
        <translation>노선도</translation>
    </message>
    <message>
        <source>loop</source>
        <translation>대피선</translation>
    </message>
    <message>
        <source>{fact} (assumed)</source>
        <translation>{fact} (가정값)</translation>
    </message>
    <message>
        <source>≈{km}, an estimate</source>
        <translation>≈{km} (추정값)</translation>
    </message>
    <message>
        <source>≈ estimated km</source>
        <translation>≈ 추정 km</translation>
    </message>
    <message>
        <source>assumed</source>
        <translation>가정값</translation>
    </message>
    <message>
        <source>on show</source>
        <translation>표시 중</translation>
    </message>
    <message>
        <source>One stroke: single track. Two: double track. Dot: loop.
Dashed or hollow: assumed. ≈: estimated km.</source>
        <translation>한 줄: 단선. 두 줄: 복선. 점: 대피선.
점선과 빈 점: 가정값. ≈: 추정 km.</translation>
    </message>
    <message>
        <source>Conflicts: {firm}. Uncertain: {uncertain}. Click to go to each in turn.</source>
        <translation>경합 {firm}건, 불확실 {uncertain}건. 클릭할 때마다 차례로 이동합니다.</translation>
    </message>
    <message>
        <source>Zoom out</source>
        <translation>축소</translation>
    </message>
    <message>
        <source>Zoom in</source>
        <translation>확대</translation>
    </message>
    <message>
        <source>Drawing the map…</source>
        <translation>노선도를 그리는 중…</translation>
    </message>
    <message>
        <source>The map could not be drawn.</source>
        <translation>노선도를 그리지 못했습니다.</translation>
    </message>
    <message>
        <source>There are no lines yet: see the Railway menu.</source>
        <translation>아직 노선이 없습니다. 선로 메뉴에서 추가하십시오.</translation>
    </message>
    <message>
        <source>Click a line, or two stations, to show it.</source>
        <translation>노선이나 두 역을 클릭하면 운행도표에 표시합니다.</translation>
    </message>
    <message>
        <source>From {station}: click the other end. Esc cancels.</source>
        <translation>{station}부터: 반대쪽 끝 역을 클릭하십시오. Esc로 취소.</translation>
    </message>
    <message>
        <source>Route conflict</source>
        <translation>진로 경합</translation>
    </message>
    <message>
        <source>Crossing moves</source>
        <translation>평면교차</translation>
    </message>
    <message>
        <source>edit crossing moves</source>
        <translation>평면교차 편집</translation>
    </message>
    <message>
        <source>leaves for</source>
        <translation>출발</translation>
    </message>
    <message>
        <source>arrives from</source>
        <translation>도착</translation>
    </message>
    <message>
        <source>Gap (s)</source>
        <translation>교차 시격 (초)</translation>
    </message>
    <message>
        <source>Neighbouring station</source>
        <translation>인접역</translation>
    </message>
    <message>
        <source>One train</source>
        <translation>한 열차</translation>
    </message>
    <message>
        <source>The other train</source>
        <translation>다른 열차</translation>
    </message>
    <message>
        <source>Type a station in the + row, then say which two moves cross there on the flat.</source>
        <translation>+ 행에 역을 입력한 다음, 그 역에서 평면교차하는 두 진로를 지정하십시오.</translation>
    </message>
    <message>
        <source>Trains that make these two moves must be the gap apart. With no line or track, a move holds for all.</source>
        <translation>이 두 진로를 쓰는 열차는 교차 시격만큼 떨어져야 합니다. 노선이나 번선을 비우면 모두에 적용됩니다.</translation>
    </message>
    <message>
        <source>a pair cannot move to another station; add a new row there</source>
        <translation>평면교차를 다른 역으로 옮길 수 없습니다. 그 역으로 새 행을 추가하십시오</translation>
    </message>
    <message>
        <source>several stations are named "{name}"; show the line of the one you mean</source>
        <translation>이름이 "{name}"인 역이 여럿입니다. 해당 역이 있는 노선을 표시하십시오</translation>
    </message>
    <message>
        <source>a line needs two stations</source>
        <translation>노선에는 역이 둘 이상 있어야 합니다</translation>
    </message>
    <message>
        <source>Between crossing moves where none is stated (s)</source>
        <translation>기본 평면교차 시격 (초)</translation>
    </message>
    <message>
        <source>{b} crosses the path of {a} at {where}, {short} too soon after it ({rule}).</source>
        <translation>{where}에서 {b} 열차의 진로가 먼저 지나는 {a} 열차의 진로와 경합합니다. {short} 부족 ({rule}).</translation>
    </message>
    <message>
        <source>crossing moves, {gap} apart</source>
        <translation>평면교차 시격 {gap}</translation>
    </message>
    <message>
        <source>Crossing moves that name a track are not checked at {stations} for trains whose track is open. Choose their tracks in the station view.</source>
        <translation>{stations}: 번선이 정해지지 않은 열차는 번선을 지정한 평면교차를 검사하지 않습니다. 구내 운용 탭에서 열차의 번선을 정하십시오.</translation>
    </message>
    <message>
        <source>Estimated times of {train} were out of order in the file, and were moved between the times around them: {stations}. No stated time was changed.</source>
        <translation>파일에서 {train} 열차의 추정 시각 순서가 맞지 않아 앞뒤 시각 사이로 옮겼습니다: {stations}. 입력된 시각은 바꾸지 않았습니다.</translation>
    </message>
    <message>
        <source>was not saved, because it would not open again: {reason}</source>
        <translation>다시 열 수 없는 파일이 되므로 저장하지 않았습니다: {reason}</translation>
    </message>
    <message>
        <source>A key of the file was kept, but could not be used: {reason}</source>
        <translation>파일의 키를 보존했지만 사용할 수 없습니다: {reason}</translation>
    </message>
    <message>
        <source>A loop is known, and the number of tracks is assumed, at {place}.</source>
        <translation>대피선은 확인되었고 착발선 수는 가정한 역: {place}.</translation>
    </message>
    <message>
        <source>All figures</source>
        <translation>모든 항목</translation>
    </message>
    <message>
        <source>All kinds</source>
        <translation>모든 종류</translation>
    </message>
    <message>
        <source>Estimated arrivals, where only the departure is stated: {count}.</source>
        <translation>출발 시각만 있는 정차 {count}건은 도착 시각을 추정했습니다.</translation>
    </message>
    <message>
        <source>Figure</source>
        <translation>항목</translation>
    </message>
    <message>
        <source>How many sections, stations or classes. Click a figure to see and correct it.</source>
        <translation>구간, 역 또는 열차 종별의 수입니다. 항목을 클릭하면 보고 고칠 수 있습니다.</translation>
    </message>
    <message>
        <source>Known</source>
        <translation>확인값</translation>
    </message>
    <message>
        <source>Stated</source>
        <translation>입력값</translation>
    </message>
    <message>
        <source>Known. Source: {source}</source>
        <translation>확인값. 출처: {source}</translation>
    </message>
    <message>
        <source>Line speed (km/h)</source>
        <translation>선로 최고속도 (km/h)</translation>
    </message>
    <message>
        <source>Loops, with the fewest tracks that the timetable needs, are inferred at {place}.</source>
        <translation>대피선이 있다고 추정한 역(착발선 수는 시각표에 필요한 최소): {place}.</translation>
    </message>
    <message>
        <source>More like these: {count}.</source>
        <translation>같은 종류 {count}건이 더 있습니다.</translation>
    </message>
    <message>
        <source>None.</source>
        <translation>없습니다.</translation>
    </message>
    <message>
        <source>Notes</source>
        <translation>참고</translation>
    </message>
    <message>
        <source>On the diagram shown</source>
        <translation>표시된 구간</translation>
    </message>
    <message>
        <source>Open the table</source>
        <translation>표 열기</translation>
    </message>
    <message>
        <source>Single or double track</source>
        <translation>단선·복선</translation>
    </message>
    <message>
        <source>Station km</source>
        <translation>정거장 km</translation>
    </message>
    <message>
        <source>Station tracks and loops</source>
        <translation>착발선·대피선</translation>
    </message>
    <message>
        <source>Take the selected assumed values as they stand</source>
        <translation>선택한 가정값을 그대로 입력값으로 삼습니다</translation>
    </message>
    <message>
        <source>The km is estimated at {place}.</source>
        <translation>km를 추정한 역: {place}.</translation>
    </message>
    <message>
        <source>The number of station tracks is assumed at {place}.</source>
        <translation>착발선 수를 가정한 역: {place}.</translation>
    </message>
    <message>
        <source>There is no such figure here.</source>
        <translation>해당하는 항목이 없습니다.</translation>
    </message>
    <message>
        <source>These places differ. List them to correct one.</source>
        <translation>장소마다 값이 다릅니다. 펼쳐서 하나씩 고치십시오.</translation>
    </message>
    <message>
        <source>Time rounding (s)</source>
        <translation>시각 단위 (초)</translation>
    </message>
    <message>
        <source>Train length (m)</source>
        <translation>열차 길이 (m)</translation>
    </message>
    <message>
        <source>Trains: {count}</source>
        <translation>열차 {count}편</translation>
    </message>
    <message>
        <source>Two names differ only in how Unicode spells them; one is now "{name}".</source>
        <translation>유니코드 표기만 다른 이름이 둘 있어 하나를 "{name}"(으)로 바꿨습니다.</translation>
    </message>
    <message>
        <source>Type a value to state it. Click ▸, or press Space, to list the places.</source>
        <translation>값을 입력하면 입력값이 됩니다. ▸나 스페이스 키를 누르면 장소별로 펼칩니다.</translation>
    </message>
    <message>
        <source>Whole railway</source>
        <translation>전체 노선</translation>
    </message>
    <message>
        <source>a loop is known, but not the number of tracks</source>
        <translation>대피선은 확인, 착발선 수는 미상</translation>
    </message>
    <message>
        <source>a usual planning figure; no trains run closer</source>
        <translation>통상의 계획값이며 간격이 더 짧은 열차 없음</translation>
    </message>
    <message>
        <source>estimated</source>
        <translation>추정</translation>
    </message>
    <message>
        <source>inferred from the timetable</source>
        <translation>시각표에서 추정</translation>
    </message>
    <message>
        <source>no source gives it</source>
        <translation>출처 없음</translation>
    </message>
    <message>
        <source>not given, so not checked</source>
        <translation>자료가 없어 검사하지 않음</translation>
    </message>
    <message>
        <source>parts of {line}</source>
        <translation>{line} 일부</translation>
    </message>
    <message>
        <source>select rows of one figure</source>
        <translation>같은 항목의 행만 선택하십시오</translation>
    </message>
    <message>
        <source>state a figure</source>
        <translation>값 입력</translation>
    </message>
    <message>
        <source>the class's rolling stock</source>
        <translation>열차 종별의 차량</translation>
    </message>
    <message>
        <source>the default; none is stated</source>
        <translation>입력이 없어 기본값 사용</translation>
    </message>
    <message>
        <source>the imported file's times</source>
        <translation>가져온 파일의 시각</translation>
    </message>
    <message>
        <source>you, or the file</source>
        <translation>사용자 또는 파일</translation>
    </message>
    <message>
        <source>{figure}: known for {known} of {count}. Sources: {sources}.</source>
        <translation>{figure}: {count}개 중 {known}개가 확인값입니다. 출처: {sources}.</translation>
    </message>
    <message>
        <source>{place}: a handling time of {value} is assumed; no source gives it.</source>
        <translation>{place}: 출처가 없어 폐색취급시분을 {value}(으)로 가정했습니다.</translation>
    </message>
    <message>
        <source>{place}: a headway of {value} is assumed; no source gives it.</source>
        <translation>{place}: 출처가 없어 운전시격을 {value}(으)로 가정했습니다.</translation>
    </message>
    <message>
        <source>{place}: a headway of {value}, a usual planning figure; no trains run closer.</source>
        <translation>{place}: 간격이 더 짧은 열차가 없어 운전시격을 통상의 계획값인 {value}(으)로 가정했습니다.</translation>
    </message>
    <message>
        <source>{place}: a headway of {value}, the default, because none is stated.</source>
        <translation>{place}: 입력값이 없어 운전시격은 기본값인 {value}(으)로 가정했습니다.</translation>
    </message>
    <message>
        <source>{place}: a line speed of {value} km/h is assumed; no source gives it.</source>
        <translation>{place}: 출처가 없어 선로 최고속도를 {value} km/h로 가정했습니다.</translation>
    </message>
    <message>
        <source>{place}: assumed. {figure}: {value}.</source>
        <translation>{place}: {figure}을(를) {value}(으)로 가정했습니다.</translation>
    </message>
    <message>
        <source>{place}: double track, since opposing trains meet between stations or nothing shows otherwise.</source>
        <translation>{place}: 상·하행 열차가 역간에서 만나거나 단선이라는 근거가 없어 복선으로 가정했습니다.</translation>
    </message>
    <message>
        <source>{place}: single track, inferred because opposing trains meet only at stations.</source>
        <translation>{place}: 상·하행 열차가 역에서만 만나므로 단선으로 추정했습니다.</translation>
    </message>
    <message>
        <source>{place}: taken as {value}, because none is stated.</source>
        <translation>{place}: 입력값이 없어 {value}(으)로 가정했습니다.</translation>
    </message>
    <message>
        <source>{place}: taken as {value} aspects, because none are stated.</source>
        <translation>{place}: 입력값이 없어 {value}현시로 가정했습니다.</translation>
    </message>
    <message>
        <source>{place}: taken as {value}; no source gives it.</source>
        <translation>{place}: 출처가 없어 {value}(으)로 가정했습니다.</translation>
    </message>
    <message>
        <source>{place}: trains are taken to be {value} m long.</source>
        <translation>{place}: 열차 길이를 {value} m로 가정했습니다.</translation>
    </message>
    <message>
        <source>Places shown</source>
        <translation>표시 구간 내 개소</translation>
    </message>
    <message>
        <source>a halt has no loop</source>
        <translation>간이역에는 대피선이 없음</translation>
    </message>
    <message>
        <source>It rests on an assumption: {facts}.</source>
        <translation>가정값에 근거합니다: {facts}.</translation>
    </message>
    <message>
        <source>It rests on known figures: {facts}.</source>
        <translation>확인값에 근거합니다: {facts}.</translation>
    </message>
    <message>
        <source>It rests on stated figures: {facts}.</source>
        <translation>입력값에 근거합니다: {facts}.</translation>
    </message>
    <message>
        <source>capacity {capacity}, trains run {trains}, load {load}</source>
        <translation>선로용량 {capacity}, 운행 {trains}회, 선로이용률 {load}</translation>
    </message>
    <message>
        <source>Trains run every {operated} on average; the shortest mean headway is {shortest}.</source>
        <translation>평균 운행 시격 {operated}, 최소 평균 시격 {shortest}.</translation>
    </message>
    <message>
        <source>Published: {count} trains a day each way</source>
        <translation>공표 용량: 편도 1일 {count}회</translation>
    </message>
    <message>
        <source>Figures are for one direction. {mark} marks one that rests on an assumption.</source>
        <translation>수치는 편도 기준입니다. {mark} 표시는 가정값에 근거한 수치입니다.</translation>
    </message>
    <message>
        <source>{count} trains an hour each way</source>
        <translation>편도 시간당 {count}회</translation>
    </message>
    <message>
        <source>{count} trains a day each way</source>
        <translation>편도 1일 {count}회</translation>
    </message>
    <message>
        <source>The shortest mean headway is {shortest}.</source>
        <translation>최소 평균 시격 {shortest}.</translation>
    </message>
    <message>
        <source>Turning at {stations} is not counted: it needs the tracks there, and linked trains.</source>
        <translation>{stations}에서의 반복은 반영하지 않았습니다. 반영하려면 그 역의 착발선과 운용 연결이 필요합니다.</translation>
    </message>
    <message>
        <source>Section</source>
        <translation>구간</translation>
    </message>
    <message>
        <source>Rests on</source>
        <translation>근거</translation>
    </message>
    <message>
        <source>Plausible range</source>
        <translation>추정 범위</translation>
    </message>
    <message>
        <source>Load (%)</source>
        <translation>선로이용률 (%)</translation>
    </message>
    <message>
        <source>Operated headway (min)</source>
        <translation>운행 시격 (분)</translation>
    </message>
    <message>
        <source>Shortest headway (min)</source>
        <translation>최소 시격 (분)</translation>
    </message>
    <message>
        <source>Published a day</source>
        <translation>공표 용량</translation>
    </message>
    <message>
        <source>Capacity by section</source>
        <translation>구간별 선로용량</translation>
    </message>
    <message>
        <source>unknown</source>
        <translation>미상</translation>
    </message>
    <message>
        <source>The closest gaps in a timetable only bound the signalling's headway; they do not measure it.</source>
        <translation>시각표의 최소 열차 간격은 측정값이 아니며, 신호 설비상의 운전시격은 더 짧을 수 있습니다.</translation>
    </message>
    <message>
        <source>Trains run</source>
        <translation>운행 횟수</translation>
    </message>
    <message>
        <source>Capacity an hour</source>
        <translation>시간당 용량</translation>
    </message>
    <message>
        <source>{station}, its tracks</source>
        <translation>{station} 착발선</translation>
    </message>
    <message>
        <source>{station}, its crossing moves</source>
        <translation>{station} 평면교차</translation>
    </message>
    <message>
        <source>The tracks of {station} set the figure ({tracks} in use). The line alone would allow a train every {headway}.</source>
        <translation>{station} 착발선({tracks}선 사용)이 선로용량을 결정합니다. 본선만 보면 {headway} 간격으로 운행할 수 있습니다.</translation>
    </message>
    <message>
        <source>a halt has no loop; {gap} between trains</source>
        <translation>대피선 없는 간이역, 열차 간격 {gap}</translation>
    </message>
    <message>
        <source>Spare paths</source>
        <translation>여유 슬롯</translation>
    </message>
    <message>
        <source>the section begins and ends at "{name}"</source>
        <translation>구간의 시작과 끝이 모두 "{name}"입니다</translation>
    </message>
    <message>
        <source>{line} does not run from "{one}" to "{other}"</source>
        <translation>{line}에는 "{one}"–"{other}" 구간이 없습니다</translation>
    </message>
    <message>
        <source>no line leads from "{one}" to "{other}"</source>
        <translation>"{one}"에서 "{other}"까지 이어지는 노선이 없습니다</translation>
    </message>
    <message>
        <source>a headway of {value}</source>
        <translation>운전시격 {value}</translation>
    </message>
    <message>
        <source>a handling time of {value}</source>
        <translation>폐색취급시분 {value}</translation>
    </message>
    <message>
        <source>{value} aspects</source>
        <translation>{value}현시</translation>
    </message>
    <message>
        <source>station tracks: {value}</source>
        <translation>착발선 {value}선</translation>
    </message>
    <message>
        <source>a train length of {value} m</source>
        <translation>열차 길이 {value} m</translation>
    </message>
    <message>
        <source>about {capacity} {mark} (assumed; {range} is plausible)</source>
        <translation>{capacity} 안팎 {mark} (가정값 기준, 추정 범위 {range})</translation>
    </message>
    <message>
        <source>about {capacity} {mark} (assumed)</source>
        <translation>{capacity} 안팎 {mark} (가정값 기준)</translation>
    </message>
    <message>
        <source>Trains that run only a part of it count in full: {count} of {trains}.</source>
        <translation>구간의 일부만 운행하는 열차도 1회로 셉니다({trains}회 중 {count}회).</translation>
    </message>
    <message>
        <source>Line order</source>
        <translation>노선 순서</translation>
    </message>
    <message>
        <source>Copy the table</source>
        <translation>표 복사</translation>
    </message>
    <message>
        <source>Name sections…</source>
        <translation>구간 지정…</translation>
    </message>
    <message>
        <source>Say where the sections begin and end, and enter their published figures</source>
        <translation>구간의 시작과 끝을 정하고 공표 용량을 입력합니다</translation>
    </message>
    <message>
        <source>Trains
a day</source>
        <translation>운행
(회/일)</translation>
    </message>
    <message>
        <source>Capacity
a day</source>
        <translation>선로용량
(회/일)</translation>
    </message>
    <message>
        <source>Plausible
range</source>
        <translation>추정 범위</translation>
    </message>
    <message>
        <source>Load</source>
        <translation>선로이용률</translation>
    </message>
    <message>
        <source>Headway
run (min)</source>
        <translation>운행 시격
(분)</translation>
    </message>
    <message>
        <source>Shortest
(min)</source>
        <translation>최소 시격
(분)</translation>
    </message>
    <message>
        <source>Published
a day</source>
        <translation>공표 용량
(회/일)</translation>
    </message>
    <message>
        <source>Trains
an hour</source>
        <translation>운행
(회/시)</translation>
    </message>
    <message>
        <source>Capacity
an hour</source>
        <translation>선로용량
(회/시)</translation>
    </message>
    <message>
        <source>Enter: {figure}</source>
        <translation>{figure} 입력</translation>
    </message>
    <message>
        <source>Enter: tracks of {station}</source>
        <translation>{station} 착발선 입력</translation>
    </message>
    <message>
        <source>Link turning trains</source>
        <translation>반복 운용 연결</translation>
    </message>
    <message>
        <source>Signal positions</source>
        <translation>신호기 위치</translation>
    </message>
    <message>
        <source>Choose or type the hours. Up to four hours are a peak, which is quoted by the hour.</source>
        <translation>시간대를 고르거나 입력하십시오. 4시간 이하는 첨두 시간대로 보아 시간당 횟수로 나타냅니다.</translation>
    </message>
    <message>
        <source>Whole day</source>
        <translation>종일</translation>
    </message>
    <message>
        <source>Busiest day</source>
        <translation>최다 운행 요일</translation>
    </message>
    <message>
        <source>Each section</source>
        <translation>구간별</translation>
    </message>
    <message>
        <source>This edit: {stretch} {old} → {new} an hour, headway {headways}</source>
        <translation>이번 편집: {stretch} 시간당 {old} → {new}, 시격 {headways}</translation>
    </message>
    <message>
        <source>Compressed, its trains occupy {share} of the time; UIC 406 recommends at most {limit}.</source>
        <translation>압축했을 때의 점유율은 {share}이며, UIC 406의 권고는 {limit} 이하입니다.</translation>
    </message>
    <message>
        <source>What the figure rests on</source>
        <translation>산정 근거</translation>
    </message>
    <message>
        <source>the most heavily used</source>
        <translation>선로이용률 최고</translation>
    </message>
    <message>
        <source>Capacity a day, each way</source>
        <translation>선로용량 (편도, 회/일)</translation>
    </message>
    <message>
        <source>Capacity an hour, each way</source>
        <translation>선로용량 (편도, 회/시)</translation>
    </message>
    <message>
        <source>{operated} / {shortest} min</source>
        <translation>{operated} / {shortest}분</translation>
    </message>
    <message>
        <source>Headway: run / shortest</source>
        <translation>평균 시격: 운행 / 최소</translation>
    </message>
    <message>
        <source>Trains run, divided by the capacity</source>
        <translation>운행 횟수를 선로용량으로 나눈 값</translation>
    </message>
    <message>
        <source>rests on an assumption</source>
        <translation>가정값에 근거</translation>
    </message>
    <message>
        <source>Colour by load</source>
        <translation>선로이용률 표시</translation>
    </message>
    <message>
        <source>Measuring the load of every line…</source>
        <translation>모든 노선의 선로이용률을 계산하는 중…</translation>
    </message>
    <message>
        <source>Click a section for its figure, or two stations for the way.</source>
        <translation>구간을 클릭하면 선로용량을, 두 역을 클릭하면 그 경로를 봅니다.</translation>
    </message>
    <message>
        <source>Click for its bottleneck and what it rests on.</source>
        <translation>클릭하면 병목과 산정 근거를 봅니다.</translation>
    </message>
    <message>
        <source>A figure for each section</source>
        <translation>구간마다 따로 산정</translation>
    </message>
    <message>
        <source>{mark} It rests on an assumption.</source>
        <translation>{mark} 가정값에 근거한 수치입니다.</translation>
    </message>
    <message>
        <source>By compression (UIC 406): further trains are taken to have the drawn trains' mix and order.</source>
        <translation>압축법(UIC 406)으로 산정했으며, 추가되는 열차도 현재 운행도표와 종별 구성·순서가 같다고 봅니다.</translation>
    </message>
    <message>
        <source>{mark} It rests on an assumption; {range} is plausible.</source>
        <translation>{mark} 가정값에 근거한 수치이며, 추정 범위는 {range}회입니다.</translation>
    </message>
    <message>
        <source>Uncertain conflicts, which rest on estimated or rounded times: {count}.</source>
        <translation>추정하거나 반올림한 시각에 따른 불확실한 경합은 시각표 전체에 {count}건 있습니다.</translation>
    </message>
    <message>
        <source>Trains may occupy {share:.0%} of these hours; the rest is kept as buffer.</source>
        <translation>이 시간대의 {share:.0%}까지 열차가 점유하고, 나머지는 여유시분으로 둡니다.</translation>
    </message>
    <message>
        <source>Trains may occupy {time} of the day ({share:.0%}); the rest is kept for buffers and maintenance.</source>
        <translation>하루 중 {time}({share:.0%})까지 열차가 점유하고, 나머지는 여유시분과 선로 보수에 남겨 둡니다.</translation>
    </message>
    <message>
        <source>Main assumptions</source>
        <translation>주요 전제</translation>
    </message>
    <message>
        <source>Document</source>
        <translation>문서</translation>
    </message>
    <message>
        <source>Operated headway</source>
        <translation>운행 시격</translation>
    </message>
    <message>
        <source>Shortest mean headway</source>
        <translation>최소 평균 시격</translation>
    </message>
    <message>
        <source>The timetable has too many conflicts to list.</source>
        <translation>시각표에 경합이 너무 많아 모두 나열할 수 없습니다.</translation>
    </message>
    <message>
        <source>Passing times that the timetable does not give are estimated.</source>
        <translation>시각표에 없는 통과 시각은 추정했습니다.</translation>
    </message>
    <message>
        <source>{ends} (sections: {count})</source>
        <translation>{ends} ({count}개 구간)</translation>
    </message>
    <message>
        <source>A row of several sections has the figures of the most heavily used.</source>
        <translation>여러 구간을 묶은 행은 그중 선로이용률이 가장 높은 구간의 값입니다.</translation>
    </message>
    <message>
        <source>trains an hour each way</source>
        <translation>회/시 (편도)</translation>
    </message>
    <message>
        <source>trains a day each way</source>
        <translation>회/일 (편도)</translation>
    </message>
    <message>
        <source>the whole day</source>
        <translation>종일</translation>
    </message>
    <message>
        <source>each section's busiest</source>
        <translation>구간별 최다 운행 요일</translation>
    </message>
    <message>
        <source>all alike</source>
        <translation>매일 같음</translation>
    </message>
    <message>
        <source>On these sections: {firm}, and {uncertain} uncertain. Elsewhere in the timetable: {elsewhere}. Those of one kind and place share a row, which describes the first.</source>
        <translation>이 구간의 경합은 {firm}건, 불확실한 경합은 {uncertain}건이고, 그 밖의 구간에 {elsewhere}건이 있습니다. 종류와 장소가 같은 경합은 한 행으로 묶어 첫 건을 설명합니다.</translation>
    </message>
    <message>
        <source>How many the timetable has at each station of these sections, on any day.</source>
        <translation>이 구간의 역별 횟수이며, 모든 요일의 열차를 포함합니다.</translation>
    </message>
    <message>
        <source>Published figures: {sources}.</source>
        <translation>공표 용량의 출처: {sources}.</translation>
    </message>
    <message>
        <source>The moves that cross at {station}, at their busiest, as drawn. Each must wait for the gap after the other, so the {trains} trains take at least {occupancy}: one every {headway}.</source>
        <translation>현재 운행도표에서 {station}의 평면교차가 가장 붐비는 때입니다. 서로 지장하는 진로는 시격을 두어야 하므로, 열차 {trains}회의 점유 시간은 최소 {occupancy}, 평균 시격은 {headway}입니다.</translation>
    </message>
    <message>
        <source>Gap before the next train</source>
        <translation>후속 열차까지의 시격</translation>
    </message>
    <message>
        <source>Gap before a crossing move</source>
        <translation>평면교차 시격</translation>
    </message>
    <message>
        <source>Track {name}</source>
        <translation>{name}번선</translation>
    </message>
    <message>
        <source>To {station}</source>
        <translation>{station} 방면 출발</translation>
    </message>
    <message>
        <source>From {station}</source>
        <translation>{station} 쪽에서 도착</translation>
    </message>
    <message>
        <source>Heavy lines: the critical chain</source>
        <translation>굵은 선: 용량을 결정하는 열차</translation>
    </message>
    <message>
        <source>Load by section</source>
        <translation>구간별 선로이용률</translation>
    </message>
    <message>
        <source>Summary</source>
        <translation>요약</translation>
    </message>
    <message>
        <source>Chart data</source>
        <translation>차트 자료</translation>
    </message>
    <message>
        <source>The figure to quote</source>
        <translation>적용 선로용량</translation>
    </message>
    <message>
        <source>It also uses: {facts}.</source>
        <translation>그 밖에 사용한 값: {facts}.</translation>
    </message>
    <message>
        <source>Of those conflicts, on these sections: {count}.</source>
        <translation>검토 구간 안의 경합은 {count}건입니다.</translation>
    </message>
    <message>
        <source>The picture shows the tracks at their busiest, as drawn. With every stand cut to its least, they have room for one of this section's trains every {headway}.</source>
        <translation>그림은 현재 운행도표에서 착발선이 가장 붐비는 때입니다. 정차를 모두 최소로 줄여도 이 구간의 열차는 {headway} 간격으로만 받을 수 있습니다.</translation>
    </message>
    <message>
        <source>Draw the chosen row</source>
        <translation>선택한 행을 운행도표에 표시</translation>
    </message>
    <message>
        <source>Add the paths that are drawn to the timetable</source>
        <translation>표시된 여유 슬롯을 열차로 시각표에 추가합니다</translation>
    </message>
    <message>
        <source>Add spare paths</source>
        <translation>여유 슬롯 추가</translation>
    </message>
    <message>
        <source>Spare paths need a line and a class.</source>
        <translation>여유 슬롯을 세려면 노선과 열차 종별이 있어야 합니다.</translation>
    </message>
    <message>
        <source>Counting…</source>
        <translation>계산 중…</translation>
    </message>
    <message>
        <source>Spare paths: {count}, not in the timetable</source>
        <translation>여유 슬롯 {count}회 (시각표에 미반영)</translation>
    </message>
    <message>
        <source>Spare paths for {name} over {section}, leaving {hours}: {counts}.</source>
        <translation>{section} {name} 여유 슬롯({hours} 출발): {counts}.</translation>
    </message>
    <message>
        <source>Spare paths for {name}</source>
        <translation>{name} 여유 슬롯</translation>
    </message>
    <message>
        <source>End to end: {section}</source>
        <translation>전 구간 {section}</translation>
    </message>
    <message>
        <source>Spare</source>
        <translation>여유</translation>
    </message>
    <message>
        <source>{name} cannot run here: {reason}.</source>
        <translation>{name} 운행 불가: {reason}.</translation>
    </message>
    <message>
        <source>{on_time} of {count} paths keep the standard time, {standard}; the slowest takes {slowest}.</source>
        <translation>{count}회 중 {on_time}회가 표준 운전시분({standard})대로 운행하며, 소요시분은 최대 {slowest}입니다.</translation>
    </message>
    <message>
        <source>No {name} runs on some or all of it now; check that one may.</source>
        <translation>현재 {name} 열차가 다니지 않는 곳이 있으므로 운행할 수 있는지 확인하십시오.</translation>
    </message>
    <message>
        <source>No maintenance window is entered here, so the night counts too.</source>
        <translation>차단시간이 입력되지 않아 심야도 포함됩니다.</translation>
    </message>
    <message>
        <source>Every path keeps the standard time, {standard}.</source>
        <translation>모두 표준 운전시분({standard})대로 운행합니다.</translation>
    </message>
    <message>
        <source>Counting spare paths: {done} of {total}</source>
        <translation>여유 슬롯 계산 중: {done}/{total}</translation>
    </message>
    <message>
        <source>also count how many more trains of this class fit</source>
        <translation>이 종별의 열차를 몇 회 더 넣을 수 있는지도 계산</translation>
    </message>
    <message>
        <source>With these trains, {place} is the busiest section: capacity {capacity}, load {load}.</source>
        <translation>이 열차들을 넣으면 선로이용률이 가장 높은 구간은 {place}입니다. 선로용량 {capacity}, 선로이용률 {load}.</translation>
    </message>
    <message>
        <source>Cycle {cycle}: as drawn, a train every {interval} each way.</source>
        <translation>주기 {cycle}: 편도 {interval} 간격으로 운행합니다.</translation>
    </message>
    <message>
        <source>At their own speeds, in the same order, they could run every {interval}. This diagram changes the number of trains by {gain}.</source>
        <translation>같은 순서로 종별 본래의 속도로 운전하면 운행 간격은 {interval}입니다. 이 운행도표의 열차 횟수는 그 대비 {gain}입니다.</translation>
    </message>
    <message>
        <source>A train every</source>
        <translation>운행 간격</translation>
    </message>
    <message>
        <source>Count again</source>
        <translation>다시 계산</translation>
    </message>
    <message>
        <source>Pushed as close as the rules allow, in their drawn order, the {trains} trains take {occupancy}: one every {headway}.</source>
        <translation>열차 {trains}회를 현재 순서대로 최소 시격까지 붙이면 점유 시간은 {occupancy}, 평균 시격은 {headway}입니다.</translation>
    </message>
    <message>
        <source>Both directions share the single track, so each has a train every {headway}.</source>
        <translation>상·하행이 단선을 함께 쓰므로 편도 운전시격은 {headway}입니다.</translation>
    </message>
    <message>
        <source>Each train of the critical chain holds back the next, most often at {place}.</source>
        <translation>굵은 선의 열차는 차례로 후속 열차를 지장하며, 주된 지장 개소는 {place}입니다.</translation>
    </message>
    <message>
        <source>Black figures are the minutes from one train to the next at {station}.</source>
        <translation>검은 숫자는 {station}에서의 열차 간 시격(분)입니다.</translation>
    </message>
    <message>
        <source>Only the stations near it are shown.</source>
        <translation>그림에는 병목 부근의 역만 실었습니다.</translation>
    </message>
    <message>
        <source>Only the busier direction is shown.</source>
        <translation>선로이용률이 높은 방향만 실었습니다.</translation>
    </message>
    <message>
        <source>The whole table follows.</source>
        <translation>전체 표는 뒤에 있습니다.</translation>
    </message>
    <message>
        <source>Making the report…</source>
        <translation>보고서를 만드는 중…</translation>
    </message>
    <message>
        <source>Capacity sections</source>
        <translation>용량 산정 구간</translation>
    </message>
    <message>
        <source>A stand clear of the line uses no capacity if it lasts (s)</source>
        <translation>용량 산정에서 빼는 본선 밖 장시간 정차 (초)</translation>
    </message>
    <message>
        <source>A track with no direction serves both. A station with no tracks listed is not checked, unless it is a halt.</source>
        <translation>방향이 없는 선은 상·하행 겸용입니다. 착발선을 적지 않은 역은 간이역이 아니면 검사하지 않습니다.</translation>
    </message>
    <message>
        <source>A halt whose tracks are not given has no loop.</source>
        <translation>착발선을 입력하지 않은 간이역에는 대피선이 없습니다.</translation>
    </message>
    <message>
        <source>edit capacity sections</source>
        <translation>용량 산정 구간 편집</translation>
    </message>
    <message>
        <source>Capacity is reported by these sections. A published figure counts trains in one direction; it is shown beside ours and enters no calculation.</source>
        <translation>선로용량을 이 구간별로 보여 줍니다. 공표 용량은 편도 1일 횟수이며, 산정값 옆에 표시할 뿐 계산에는 쓰지 않습니다.</translation>
    </message>
    <message>
        <source>there is no line "{name}"</source>
        <translation>"{name}" 노선이 없습니다</translation>
    </message>
    <message>
        <source>the closest gap that the timetable commonly uses, which only bounds the real one</source>
        <translation>시각표에 자주 나오는 최소 간격이며 실제 값은 그 이하</translation>
    </message>
    <message>
        <source>{place}: a headway of {value}, inferred from the closest gap that the timetable commonly uses. That only bounds the real one.</source>
        <translation>{place}: 시각표에 자주 나오는 최소 간격에서 운전시격을 {value}(으)로 추정했습니다. 실제 값은 더 짧을 수 있습니다.</translation>
    </message>
    <message>
        <source>{place}: a handling time of {value}, inferred from the closest crossings and the rounding of their times. That only bounds the real one.</source>
        <translation>{place}: 간격이 가장 짧은 교행과 시각 단위에서 폐색취급시분을 {value}(으)로 추정했습니다. 실제 값은 더 짧을 수 있습니다.</translation>
    </message>
    <message>
        <source>Capacity section {number} cannot be measured: {reason}.</source>
        <translation>{number}번 용량 산정 구간은 산정할 수 없습니다: {reason}.</translation>
    </message>
    <message>
        <source>Each way. {mark} assumed</source>
        <translation>편도 기준. {mark} 가정값에 근거</translation>
    </message>
    <message>
        <source>Busiest: {stretch}, trains {trains} an hour</source>
        <translation>최다 이용 구간: {stretch}, 시간당 운행 {trains}회</translation>
    </message>
    <message>
        <source>Published: {count} a day.</source>
        <translation>공표 용량: 1일 {count}회.</translation>
    </message>
    <message>
        <source>End of the occupancy</source>
        <translation>점유 시간의 끝</translation>
    </message>
    <message>
        <source>Above 100%, trains use the time that the capacity keeps free for delays and upkeep.</source>
        <translation>100%를 넘으면 지연 회복과 보수를 위해 남겨 둔 시간까지 열차가 씁니다.</translation>
    </message>
    <message>
        <source>Both directions share the track. The figures are for one of them.</source>
        <translation>상·하행이 한 선로를 함께 씁니다. 수치는 편도 기준입니다.</translation>
    </message>
    <message>
        <source>It holds no capacity sections, published figures or overrides of the study.</source>
        <translation>용량 산정 구간, 공표 용량, 선로용량 검토의 직접 입력값은 저장되지 않습니다.</translation>
    </message>
    <message>
        <source>These paths are not turned at {stations}; the tracks there may allow far fewer trains that are.</source>
        <translation>{stations}에서의 반복은 반영하지 않았습니다. 반복까지 하면 착발선 때문에 훨씬 적을 수 있습니다.</translation>
    </message>
    <message>
        <source>Reset the overrides</source>
        <translation>직접 입력값 초기화</translation>
    </message>
    <message>
        <source>See how many trains like the drawn ones could be added. Nothing is changed.</source>
        <translation>설정된 열차와 같은 열차를 얼마나 더 넣을 수 있는지 봅니다. 문서는 바뀌지 않습니다.</translation>
    </message>
    <message>
        <source>Methods that do not suit this line: {count}</source>
        <translation>이 선로에 맞지 않는 방법 {count}가지</translation>
    </message>
    <message>
        <source>override a formula's input</source>
        <translation>공식 입력값 변경</translation>
    </message>
    <message>
        <source>Filling the line…</source>
        <translation>열차를 채우는 중…</translation>
    </message>
    <message>
        <source>Shorten the headway</source>
        <translation>운전시격 단축</translation>
    </message>
    <message>
        <source>Add a station track</source>
        <translation>착발선 증설</translation>
    </message>
    <message>
        <source>Build a flyover</source>
        <translation>입체교차화</translation>
    </message>
    <message>
        <source>Shorten the closures (min)</source>
        <translation>차단시간 단축 (분)</translation>
    </message>
    <message>
        <source>Leave out a stop</source>
        <translation>정차역 통과</translation>
    </message>
    <message>
        <source>Add a stop</source>
        <translation>정차역 추가</translation>
    </message>
    <message>
        <source>Overtake more often</source>
        <translation>대피 늘리기</translation>
    </message>
    <message>
        <source>Run like trains in pairs</source>
        <translation>동종 열차 속행 운전</translation>
    </message>
    <message>
        <source>Signalling for a headway of {value:g} s</source>
        <translation>운전시격 {value:g}초로 신호 개량</translation>
    </message>
    <message>
        <source>Automatic block with {value:g} aspects</source>
        <translation>{value:g}현시 자동폐색</translation>
    </message>
    <message>
        <source>A further track at {station}</source>
        <translation>{station} 착발선 1선 증설</translation>
    </message>
    <message>
        <source>A flyover at {station}</source>
        <translation>{station} 입체교차화</translation>
    </message>
    <message>
        <source>Closures {value:g} min shorter</source>
        <translation>차단시간 {value:g}분 단축</translation>
    </message>
    <message>
        <source>{name} trains pass {station}</source>
        <translation>{name} 열차 {station} 통과</translation>
    </message>
    <message>
        <source>{name} trains stop at {station}</source>
        <translation>{name} 열차 {station} 정차</translation>
    </message>
    <message>
        <source>More overtakes at {station}</source>
        <translation>{station} 대피 늘리기</translation>
    </message>
    <message>
        <source>Like trains run in pairs</source>
        <translation>동종 열차 2편씩 속행 운전</translation>
    </message>
    <message>
        <source>Whether signals could give this headway is not checked.</source>
        <translation>신호 설비로 이 시격을 낼 수 있는지는 검토하지 않았습니다.</translation>
    </message>
    <message>
        <source>Existing blocks are resized to keep their braking distance.</source>
        <translation>기존 폐색은 제동거리가 유지되도록 길이를 조정합니다.</translation>
    </message>
    <message>
        <source>Braking distance is not checked; Block design does that.</source>
        <translation>제동거리는 검토하지 않았습니다. 폐색 분할에서 확인하십시오.</translation>
    </message>
    <message>
        <source>Checked: no new conflict.</source>
        <translation>검사 결과 새 경합 없음.</translation>
    </message>
    <message>
        <source>All by compression, over the whole of {section}, which now takes {capacity}. A gain stops where the next bottleneck there takes over.</source>
        <translation>모두 {section} 전체를 압축법으로 산정했습니다. 현재 선로용량은 {capacity}입니다. 용량은 구간 안의 다음 병목에 걸릴 때까지만 늘어납니다.</translation>
    </message>
    <message>
        <source>Not checked for new conflicts: the timetable has too many already.</source>
        <translation>기존 경합이 너무 많아 새 경합은 검사하지 못했습니다.</translation>
    </message>
    <message>
        <source>New conflicts to resolve: {count}.</source>
        <translation>해소할 새 경합 {count}건.</translation>
    </message>
    <message>
        <source>New conflicts</source>
        <translation>새 경합</translation>
    </message>
    <message>
        <source>Trains retimed: {count}.</source>
        <translation>시각 변경 열차 {count}편.</translation>
    </message>
    <message>
        <source>Left as drawn for want of room: {count}.</source>
        <translation>여유가 없어 그대로 둔 열차 {count}편.</translation>
    </message>
    <message>
        <source>No overtake that was tried there gains anything.</source>
        <translation>이곳에서 대피시켜 보아도 용량이 늘지 않습니다.</translation>
    </message>
    <message>
        <source>The bottleneck is then {place}.</source>
        <translation>변경 후 병목: {place}.</translation>
    </message>
    <message>
        <source>Shortest headway</source>
        <translation>최소 평균 시격</translation>
    </message>
    <message>
        <source>signalling</source>
        <translation>신호 설비</translation>
    </message>
    <message>
        <source>Each formula as it is published: for a whole day with no closure, and on single track for both directions. Overrides change a formula's figure, never the one to quote.</source>
        <translation>공식은 발표된 그대로 차단시간 없는 1일 기준이며, 단선은 왕복 합계입니다. 직접 입력값은 그 공식의 결과만 바꾸고, 적용 선로용량은 바꾸지 않습니다.</translation>
    </message>
    <message>
        <source>Each stretch over the whole period, and in its busiest hour. On single track the counts are for both directions. The figure to quote is for one: by the hour for a peak, and otherwise by the day.</source>
        <translation>구간마다 전체 시간대와 가장 혼잡한 1시간의 값입니다. 단선의 열차 횟수는 왕복 합계입니다. 적용값은 편도 기준으로, 첨두 시간대는 시간당, 그 밖에는 1일 값입니다.</translation>
    </message>
    <message>
        <source>{text}, assumed {mark}</source>
        <translation>{text}, 가정값 {mark}</translation>
    </message>
    <message>
        <source>To quote</source>
        <translation>적용값</translation>
    </message>
    <message>
        <source>It charges {own} a train where compression finds {compressed}: it is the same formula with the dwells taken off each overtake, as in the paper's worksheet.</source>
        <translation>열차당 {own}(압축법 {compressed}). 같은 식이지만 논문의 계산표대로 대피마다 정차시분을 뺍니다.</translation>
    </message>
    <message>
        <source>It charges {own} a train where compression finds {compressed}: it takes all {fast} fast trains to overtake, at r + u + 1 = {overtake} each, and ignores running times.</source>
        <translation>열차당 {own}(압축법 {compressed}). 고속 열차 {fast}회가 모두 r + u + 1 = {overtake}씩 들여 추월한다고 보고, 운전시분은 따지지 않습니다.</translation>
    </message>
    <message>
        <source>It charges {own} a train where compression finds {compressed}: it takes each group of fast trains to overtake once, at d = {d}, and all other trains to follow at h = {h}.</source>
        <translation>열차당 {own}(압축법 {compressed}). 고속 열차군마다 한 번 추월하고(d = {d}), 나머지는 모두 h = {h} 간격으로 속행한다고 봅니다.</translation>
    </message>
    <message>
        <source>It charges {own} a train where compression finds {compressed}: it takes the worst pair of its speed groups, with mean running times and an overtake for each run of faster trains.</source>
        <translation>열차당 {own}(압축법 {compressed}). 속도군 가운데 가장 불리한 조합을 택해, 평균 운전시분으로 빠른 열차군마다 대피가 한 번 있다고 봅니다.</translation>
    </message>
    <message>
        <source>It takes {headway_min} between neighbouring trains where compression finds {compressed} over the whole order, and in place of f adds {buffer_min} of buffer and {supplement_min} for its sections.</source>
        <translation>선행·후속 열차 사이만 보아 시격을 {headway_min}(전체 순서를 보는 압축법은 {compressed})(으)로 잡고, f 대신 여유시분 {buffer_min}과(와) 구간 수에 따른 추가 시분 {supplement_min}을(를) 더합니다.</translation>
    </message>
    <message>
        <source>It charges {own} a train where compression finds {compressed}: it takes the directions to alternate, each with the mean run of {run_min} and {handling_min} of handling.</source>
        <translation>열차당 {own}(압축법 {compressed}). 상·하행이 번갈아 운행하며 열차마다 평균 운전시분 {run_min}과(와) 폐색취급시분 {handling_min}이(가) 걸린다고 봅니다.</translation>
    </message>
    <message>
        <source>It charges {own} a train where compression finds {compressed}: it takes every train to run like the quickest of its class.</source>
        <translation>열차당 {own}(압축법 {compressed}). 모든 열차가 그 종별에서 가장 빠른 열차처럼 달린다고 봅니다.</translation>
    </message>
    <message>
        <source>Load {load}.</source>
        <translation>선로이용률 {load}.</translation>
    </message>
    <message>
        <source>The figure to quote: a train every {headway}, for {counted} in {whole}.</source>
        <translation>적용할 값입니다. {whole} 중 {counted} 동안 {headway} 간격으로 운행합니다.</translation>
    </message>
    <message>
        <source>The same headway for all {open} that the line is open, with no margin: no timetable could keep it.</source>
        <translation>운행 가능한 {open} 내내 같은 시격으로 여유 없이 운행할 때의 값으로, 실제로는 지킬 수 없습니다.</translation>
    </message>
    <message>
        <source>It adds trains like the drawn ones until none fits, with no margin and waits of up to {wait}.</source>
        <translation>설정된 열차와 같은 열차를 여유 없이, 최대 {wait}까지 대기시키며 더 들어가지 않을 때까지 넣은 값입니다.</translation>
    </message>
    <message>
        <source>That exceeds the limit of {limit}, which holds for the drawn order only. In the filled order the mean headway is {filled}, not {drawn}.</source>
        <translation>한계용량 {limit}회는 지금의 열차 순서에만 해당하므로 이를 넘을 수 있습니다. 채운 뒤의 순서에서는 평균 시격이 {drawn} → {filled}입니다.</translation>
    </message>
    <message>
        <source>{filled:.0%} of the trains follow one of another class, against {drawn:.0%} as drawn.</source>
        <translation>다른 종별을 뒤따르는 열차는 {drawn:.0%} → {filled:.0%}입니다.</translation>
    </message>
    <message>
        <source>Why it differs</source>
        <translation>차이가 나는 이유</translation>
    </message>
    <message>
        <source>The figure to quote: a train every {headway}, for {counted} in {whole}, halved for one direction.</source>
        <translation>적용할 값입니다. {whole} 중 {counted} 동안 {headway} 간격으로 운행하며, 편도는 그 절반입니다.</translation>
    </message>
    <message>
        <source>That is within the limit of {limit}: no drawn train is moved, so short gaps go unused.</source>
        <translation>기존 열차를 옮기지 않아 짧은 틈은 쓰지 못하므로 한계용량 {limit}회 이내입니다.</translation>
    </message>
    <message>
        <source>That exceeds the limit of {limit} because the added trains do not turn or stand at {station}.</source>
        <translation>추가한 열차는 {station}에서 반복하거나 머물지 않으므로 한계용량 {limit}회를 넘습니다.</translation>
    </message>
    <message>
        <source>{filled:.0%} of the trains follow an opposing one, against {drawn:.0%} as drawn.</source>
        <translation>반대 방향 열차 다음에 들어가는 열차는 {drawn:.0%} → {filled:.0%}입니다.</translation>
    </message>
    <message>
        <source>It has f = {own:g}, and compression {other:g}.</source>
        <translation>f는 {own:g}입니다(압축법 {other:g}).</translation>
    </message>
    <message>
        <source>It leaves out the bottleneck: {place}.</source>
        <translation>병목({place})은 반영하지 않습니다.</translation>
    </message>
    <message>
        <source>With the customary h = {h}, r = {r} and u = {u} min, which hold a margin, it gives {count}.</source>
        <translation>여유가 포함된 관례값(h = {h}, r = {r}, u = {u}분)을 쓰면 {count}회입니다.</translation>
    </message>
    <message>
        <source>Overtakes go from {drawn} to {filled}.</source>
        <translation>대피는 {drawn}회 → {filled}회입니다.</translation>
    </message>
    <message>
        <source>It is worked out only on request.</source>
        <translation>요청할 때만 계산합니다.</translation>
    </message>
    <message>
        <source>It is by compression, the one method that keeps these trains' own running times, stops and order and leaves a margin. The bottleneck is {place}.</source>
        <translation>압축법으로 구한 값입니다. 이 열차들의 운전시분, 정차, 순서를 그대로 반영하면서 여유도 남기는 방법은 압축법뿐입니다. 병목은 {place}입니다.</translation>
    </message>
    <message>
        <source>Capacity to quote for {place}: {capacity}</source>
        <translation>{place} 선로용량: {capacity}</translation>
    </message>
    <message>
        <source>It is by compression, the one method that counts the bottleneck here: {place}.</source>
        <translation>압축법으로 구한 값입니다. 이곳의 병목({place})을 반영하는 방법은 압축법뿐입니다.</translation>
    </message>
    <message>
        <source>An hour, each way</source>
        <translation>편도 (회/시)</translation>
    </message>
    <message>
        <source>A day, each way</source>
        <translation>편도 (회/일)</translation>
    </message>
    <message>
        <source>{mark} These figures rest on an assumption.</source>
        <translation>{mark} 이 값들은 가정값에 근거합니다.</translation>
    </message>
    <message>
        <source>{stretch} takes {capacity}. More trains shrink every buffer alike.</source>
        <translation>{stretch}의 선로용량은 {capacity}입니다. 열차가 늘면 모든 여유시분이 같은 비율로 줄어든다고 봅니다.</translation>
    </message>
    <message>
        <source>Each way</source>
        <translation>편도</translation>
    </message>
    <message>
        <source>The overrides saved for {line} {start}–{end} are not used: no such stretch is measured now.</source>
        <translation>{line} {start}–{end}에 저장된 직접 입력값은 쓰이지 않습니다. 지금은 그런 산정 구간이 없습니다.</translation>
    </message>
    <message>
        <source>The saved override {key} is not used: {reason}</source>
        <translation>저장된 직접 입력값({key})은 쓰이지 않습니다: {reason}</translation>
    </message>
    <message>
        <source>the tracks of {station} are not known; state them first</source>
        <translation>{station}의 착발선을 알 수 없습니다. 먼저 입력하십시오</translation>
    </message>
    <message>
        <source>no section here has a longer headway in place of signals</source>
        <translation>운전시격으로 정한 구간 가운데 이보다 시격이 긴 곳이 없습니다</translation>
    </message>
    <message>
        <source>there is no closure here</source>
        <translation>이 구간에는 차단시간이 없습니다</translation>
    </message>
    <message>
        <source>These hours cut through overtakes, which cannot then repeat, so the figure is on the low side.</source>
        <translation>시간대의 경계에 걸친 대피가 있어 수치가 실제보다 낮게 나옵니다.</translation>
    </message>
    <message>
        <source>More trains run than this: the figure uses only {share} of the time, and keeps the drawn order.</source>
        <translation>운행 횟수가 선로용량보다 많습니다. 선로용량은 현재 열차 순서대로 전체 시간의 {share}만 쓸 때의 값입니다.</translation>
    </message>
    <message>
        <source>stop and run as this train does; it may stand in for --class</source>
        <translation>이 열차와 같은 정차역과 운전시분으로 운행 (--class 대신 쓸 수 있음)</translation>
    </message>
    <message>
        <source>stop at these stations, and not at the usual ones</source>
        <translation>평소 정차역 대신 이 역들에 정차</translation>
    </message>
    <message>
        <source>round times to this (default: {value})</source>
        <translation>시각을 이 단위로 맞춤 (기본값: {value})</translation>
    </message>
    <message>
        <source>keep this much spare between trains (default: {value})</source>
        <translation>열차 사이에 둘 여유시분 (기본값: {value})</translation>
    </message>
    <message>
        <source>the longest that a train may stand at a station (default: {value}, and no limit for freight)</source>
        <translation>한 역에서의 정차 한도 (기본값: {value}, 화물열차는 제한 없음)</translation>
    </message>
    <message>
        <source>who may overtake: a higher rank, any train or none (default: {value})</source>
        <translation>추월할 수 있는 열차: rank는 상위 등급만, any는 모든 열차, none은 추월 없음 (기본값: {value})</translation>
    </message>
    <message>
        <source>cut the search short after this long; the result may then differ from run to run</source>
        <translation>이 시간이 지나면 탐색을 중단 (실행할 때마다 결과가 달라질 수 있음)</translation>
    </message>
    <message>
        <source>say which trains to add, with --class, --mix or --like</source>
        <translation>추가할 열차를 --class, --mix 또는 --like로 지정하십시오</translation>
    </message>
    <message>
        <source>the shortest cycle of {minutes} minutes that fits</source>
        <translation>{minutes}분 중 가능한 최소 주기</translation>
    </message>
    <message>
        <source>train {number} is of the class {name}, and no trains of that class are asked for</source>
        <translation>{number} 열차의 종별({name})이 추가할 열차에 없습니다</translation>
    </message>
    <message>
        <source>there is no station "{name}" on the way; there are: {known}</source>
        <translation>이 구간에 "{name}" 역이 없습니다. 있는 역: {known}</translation>
    </message>
    <message>
        <source>{count} shorter waits take {time} in all.</source>
        <translation>그 밖의 짧은 대기 {count}회는 모두 {time}입니다.</translation>
    </message>
    <message>
        <source>{place}: stands {time} while {trains} overtakes.</source>
        <translation>{place}: {trains} 열차를 먼저 보내느라 {time} 대피합니다.</translation>
    </message>
    <message>
        <source>{place}: stands {time} while {trains} overtake.</source>
        <translation>{place}: {trains} 열차를 먼저 보내느라 {time} 대피합니다.</translation>
    </message>
    <message>
        <source>{place}: stands {time} to cross {trains}.</source>
        <translation>{place}: {trains} 열차와의 교행으로 {time} 정차합니다.</translation>
    </message>
    <message>
        <source>{place}: stands {time} to keep clear of {trains}.</source>
        <translation>{place}: {trains} 열차와의 경합을 피해 {time} 정차합니다.</translation>
    </message>
    <message>
        <source>{place}: stands {time} for a maintenance window.</source>
        <translation>{place}: 차단시간 때문에 {time} 정차합니다.</translation>
    </message>
    <message>
        <source>{place}: stands {time}.</source>
        <translation>{place}: {time} 정차합니다.</translation>
    </message>
    <message>
        <source>Usual stops</source>
        <translation>기본 정차역</translation>
    </message>
    <message>
        <source>Every station</source>
        <translation>각역 정차</translation>
    </message>
    <message>
        <source>Non-stop</source>
        <translation>무정차</translation>
    </message>
    <message>
        <source>Where new trains stop, between their ends</source>
        <translation>새 열차가 시발역과 종착역 사이에서 정차할 역</translation>
    </message>
    <message>
        <source>Usual stops ({count})</source>
        <translation>기본 정차역 ({count})</translation>
    </message>
    <message>
        <source>Chosen stops ({count})</source>
        <translation>지정 정차역 ({count})</translation>
    </message>
    <message>
        <source>By a higher rank only</source>
        <translation>상위 등급 열차만 추월</translation>
    </message>
    <message>
        <source>By any train</source>
        <translation>등급에 관계없이 추월</translation>
    </message>
    <message>
        <source>No overtakes</source>
        <translation>추월 없음</translation>
    </message>
    <message>
        <source>From arrival to departure, at any one station</source>
        <translation>한 역에 도착해서 출발할 때까지의 시간</translation>
    </message>
    <message>
        <source>Freight too</source>
        <translation>화물열차 포함</translation>
    </message>
    <message>
        <source>With a time limit, the same request may give another diagram next time</source>
        <translation>시간을 제한하면 같은 조건에서도 결과가 달라질 수 있습니다</translation>
    </message>
    <message>
        <source>Overtaking</source>
        <translation>추월</translation>
    </message>
    <message>
        <source>Longest stand (min)</source>
        <translation>정차 한도 (분)</translation>
    </message>
    <message>
        <source>Time limit (s)</source>
        <translation>탐색 제한 (초)</translation>
    </message>
    <message>
        <source>Limits and settings ({count} changed)</source>
        <translation>제한 조건과 설정 ({count}개 변경)</translation>
    </message>
    <message>
        <source>Limits and settings</source>
        <translation>제한 조건과 설정</translation>
    </message>
    <message>
        <source>{cycle} (shortest {shortest})</source>
        <translation>{cycle} (최소 {shortest})</translation>
    </message>
    <message>
        <source>Add to the timetable</source>
        <translation>기존 열차에 추가</translation>
    </message>
    <message>
        <source>Replace the trains here</source>
        <translation>기존 열차와 교체</translation>
    </message>
    <message>
        <source>New trains</source>
        <translation>새 열차</translation>
    </message>
    <message>
        <source>Shortest clock-face cycle that fits</source>
        <translation>가능한 최소 정시 주기</translation>
    </message>
    <message>
        <source>The very shortest</source>
        <translation>최소 주기</translation>
    </message>
    <message>
        <source>Another…</source>
        <translation>직접 입력…</translation>
    </message>
    <message>
        <source>minutes</source>
        <translation>분</translation>
    </message>
    <message>
        <source>type the cycle, in minutes</source>
        <translation>주기를 분 단위로 입력하십시오</translation>
    </message>
    <message>
        <source>Like this train</source>
        <translation>이 열차 기준</translation>
    </message>
    <message>
        <source>Click a train on the diagram first</source>
        <translation>먼저 운행도표에서 열차를 클릭하십시오</translation>
    </message>
    <message>
        <source>Like {train}</source>
        <translation>{train} 기준</translation>
    </message>
    <message>
        <source>Stop and run as {train} does, without its waits</source>
        <translation>{train} 열차와 같은 정차역과 운전시분을 씁니다(대피·교행 대기는 제외)</translation>
    </message>
    <message>
        <source>Replace the trains that are in the way</source>
        <translation>지장이 되는 기존 열차와 교체</translation>
    </message>
    <message>
        <source>Trains replaced: {count} ({classes}). Kept: {kept}.</source>
        <translation>교체로 삭제되는 열차 {count}편({classes}), 남는 열차 {kept}편.</translation>
    </message>
    <message>
        <source>There are no trains to replace.</source>
        <translation>교체할 기존 열차가 없습니다.</translation>
    </message>
    <message>
        <source>Removed whole, though they run beyond this stretch: {count}.</source>
        <translation>이 구간 밖까지 운행하는 열차 {count}편도 전 구간이 삭제됩니다.</translation>
    </message>
    <message>
        <source>Kept because they are locked: {count}.</source>
        <translation>잠긴 열차 {count}편은 그대로 둡니다.</translation>
    </message>
    <message>
        <source>Connections, turnarounds and couplings removed: {count}.</source>
        <translation>접속·반복·중련 {count}건도 삭제됩니다.</translation>
    </message>
    <message>
        <source>Patterns whose slots there are removed: {names}.</source>
        <translation>해당 규격선도 삭제됩니다: {names}.</translation>
    </message>
    <message>
        <source>With --replace or --new-timetable NAME, the trains that are there are not in the way.</source>
        <translation>--replace 또는 --new-timetable NAME을 쓰면 기존 열차의 지장을 받지 않습니다.</translation>
    </message>
    <message>
        <source>first remove the trains that enter the stretch in these directions and hours</source>
        <translation>이 방향과 시간대에 구간에 들어오는 기존 열차를 먼저 삭제</translation>
    </message>
    <message>
        <source>put the trains in a new, empty timetable</source>
        <translation>빈 시각표를 새로 만들어 열차를 넣음</translation>
    </message>
    <message>
        <source>no path fits even in place of the trains that are there, so none was removed</source>
        <translation>기존 열차를 빼도 들어갈 열차가 없어 아무것도 삭제하지 않았습니다</translation>
    </message>
    <message>
        <source>The trains are in the new timetable "{name}"; the others are unchanged.</source>
        <translation>새 시각표 "{name}"에 열차를 넣었습니다. 다른 시각표는 그대로입니다.</translation>
    </message>
    <message>
        <source>train {number} runs on no known line</source>
        <translation>{number} 열차는 등록된 노선을 운행하지 않습니다</translation>
    </message>
    <message>
        <source>Draft {number}</source>
        <translation>초안 {number}</translation>
    </message>
    <message>
        <source>give the new timetable a name</source>
        <translation>새 시각표의 이름을 입력하십시오</translation>
    </message>
    <message>
        <source>there is already a timetable "{name}"; choose another name</source>
        <translation>"{name}" 시각표가 이미 있습니다. 다른 이름을 쓰십시오</translation>
    </message>
    <message>
        <source>Lay a train like this one</source>
        <translation>이 열차 기준으로 새 열차 설정</translation>
    </message>
    <message>
        <source>Click to lay the class's usual trains again</source>
        <translation>클릭하면 종별의 기본 열차로 돌아갑니다</translation>
    </message>
    <message>
        <source>(usually {time})</source>
        <translation>(보통 {time})</translation>
    </message>
    <message>
        <source>adopt what was learnt</source>
        <translation>추정값 확정</translation>
    </message>
    <message>
        <source>Adopt learnt stops</source>
        <translation>추정 정차역 확정</translation>
    </message>
    <message>
        <source>State the stops and the rank that this class has learnt, so that they no longer change</source>
        <translation>기존 열차에서 추정한 정차역과 등급을 입력값으로 확정하여 더는 바뀌지 않게 합니다</translation>
    </message>
    <message>
        <source>Learnt from the trains of this class. Type a value to state it.</source>
        <translation>이 종별의 열차에서 추정한 값입니다. 값을 입력하면 입력값이 됩니다.</translation>
    </message>
    <message>
        <source>Times are to (↓) and from (↑) the next station. Marked values are learnt from this class's trains. A time that you type is a minimum, which every train of the class must keep.</source>
        <translation>↓는 다음 역까지, ↑는 다음 역부터의 운전시분입니다. 표시된 값은 이 종별의 열차에서 추정했습니다. 직접 입력한 값은 이 종별의 모든 열차가 지켜야 할 최소 시분이 됩니다.</translation>
    </message>
    <message>
        <source>Still searching. The best so far:</source>
        <translation>계속 찾는 중입니다. 지금까지의 결과:</translation>
    </message>
    <message>
        <source>one leaves at {time}, stands {stand} min at {station} and loses {loss} min in all</source>
        <translation>{time}에 출발해 {station}에서 {stand}분 정차하고 모두 {loss}분 늦어지는 열차를 넣을 수 있습니다</translation>
    </message>
    <message>
        <source>one leaves at {time}</source>
        <translation>{time}에 출발하는 열차를 넣을 수 있습니다</translation>
    </message>
    <message>
        <source>one leaves at {time} and is overtaken by {train} at {station}</source>
        <translation>{time}에 출발해 {station}에서 {train} 열차를 먼저 보내는 열차를 넣을 수 있습니다</translation>
    </message>
    <message>
        <source>one leaves at {time} and overtakes {train} at {station}</source>
        <translation>{time}에 출발해 {station}에서 {train} 열차를 추월하는 열차를 넣을 수 있습니다</translation>
    </message>
    <message>
        <source>With longer waits, {path}.</source>
        <translation>정차 한도를 늘리면 {path}.</translation>
    </message>
    <message>
        <source>With any overtakes, {path}.</source>
        <translation>추월 제한을 풀면 {path}.</translation>
    </message>
    <message>
        <source>With longer waits and any overtakes, {path}.</source>
        <translation>정차 한도를 늘리고 추월 제한을 풀면 {path}.</translation>
    </message>
    <message>
        <source>The next free path leaves at {time}.</source>
        <translation>다음 빈 슬롯은 {time} 출발입니다.</translation>
    </message>
    <message>
        <source>{count} keep their standard time; the slowest loses {time}.</source>
        <translation>{count}회는 표준 운전시분대로 운행하고, 나머지의 손실 시분은 최대 {time}입니다.</translation>
    </message>
    <message>
        <source>The limits on waits and overtakes cost {lost} paths: {count} would fit without them.</source>
        <translation>정차 한도와 추월 제한 때문에 {lost}회가 줄었습니다. 제한이 없으면 {count}회가 들어갑니다.</translation>
    </message>
    <message>
        <source>All keep their standard time.</source>
        <translation>모두 표준 운전시분대로 운행합니다.</translation>
    </message>
    <message>
        <source>The limits on waits and overtakes cost no paths.</source>
        <translation>정차 한도와 추월 제한 때문에 줄어든 열차는 없습니다.</translation>
    </message>
    <message>
        <source>No more paths fit.</source>
        <translation>더 넣을 수 있는 열차가 없습니다.</translation>
    </message>
    <message>
        <source>Leaving at once, it would first meet {trains}.</source>
        <translation>바로 출발하면 먼저 {trains} 열차와 경합합니다.</translation>
    </message>
    <message>
        <source>This may take minutes; --line or --between counts fewer sections.</source>
        <translation>몇 분 걸릴 수 있습니다. --line이나 --between으로 구간을 줄일 수 있습니다.</translation>
    </message>
    <message>
        <source>Daily trains that fit without moving any other, by the hour in which they leave. Each row is filled on its own, with no margin, by trains that start and stop at its ends, wait only briefly and overtake only lower ranks. So rows do not add up, and end to end can exceed a section. {mark} rests on assumed headways or tracks.</source>
        <translation>기존 열차를 옮기지 않고 매일 더 넣을 수 있는 열차 횟수(출발 시간대별)입니다. 행마다 그 구간의 시발·종착 열차를 여유시분 없이 따로 채웠고, 대기 한도를 지키며 하위 등급만 추월합니다. 따라서 행끼리 더할 수 없고, 전 구간의 값이 한 구간보다 클 수도 있습니다. {mark} 표시는 가정한 운전시격이나 배선에 근거한 수치입니다.</translation>
    </message>
    <message>
        <source>1 more path fits.</source>
        <translation>열차를 1회 더 넣을 수 있습니다.</translation>
    </message>
    <message>
        <source>{b} would overtake {a} at {station}, which the limit on overtakes does not allow.</source>
        <translation>{b} 열차가 {station}에서 {a} 열차를 추월하게 되어 추월 제한에 어긋납니다.</translation>
    </message>
    <message>
        <source>The limits allow {stand} min at a station, and {loss} min lost in all.</source>
        <translation>한도는 역마다 정차 {stand}분, 전체 손실 시분 {loss}분입니다.</translation>
    </message>
    <message>
        <source>Every path that leaves in these hours loses too much time.</source>
        <translation>이 시간대에 출발하면 어느 경우에도 손실 시분이 한도를 넘습니다.</translation>
    </message>
    <message>
        <source>Resolve all conflicts…</source>
        <translation>모든 경합 해소…</translation>
    </message>
    <message>
        <source>As needed</source>
        <translation>필요한 만큼</translation>
    </message>
    <message>
        <source>Resolve all conflicts. Repeating trains change together, and locked trains stay as they are.</source>
        <translation>모든 경합을 해소합니다. 등간격 열차는 함께 바뀌고, 잠긴 열차는 그대로 둡니다.</translation>
    </message>
    <message>
        <source>No fix clears this without another conflict.</source>
        <translation>다른 경합을 만들지 않는 해소안이 없습니다.</translation>
    </message>
    <message>
        <source>No fix keeps to the usual limits. These go beyond them.</source>
        <translation>운행 기준을 지키는 해소안이 없습니다. 아래 안은 기준을 벗어납니다.</translation>
    </message>
    <message>
        <source>Point at a fix to see it on the diagram.</source>
        <translation>해소안을 가리키면 운행도표에서 미리 볼 수 있습니다.</translation>
    </message>
    <message>
        <source>End the wait of {train} at {station}</source>
        <translation>{train} 열차 {station} 대기 없애기</translation>
    </message>
    <message>
        <source>{train} is overtaken at {station} by a train of no higher rank</source>
        <translation>{train} 열차가 {station}에서 동급 이하 열차에 추월당함</translation>
    </message>
    <message>
        <source>{train} stands over {time} at {station}</source>
        <translation>{train} 열차가 {station}에서 {time} 넘게 정차함</translation>
    </message>
    <message>
        <source>for all {count} like it</source>
        <translation>등간격 열차 {count}편 모두</translation>
    </message>
    <message>
        <source>A loop is assumed at: {stations}</source>
        <translation>대피선이 있다고 가정한 역: {stations}</translation>
    </message>
    <message>
        <source>{station} (loop assumed)</source>
        <translation>{station}(대피선 가정)</translation>
    </message>
    <message>
        <source>No station nearby has a loop that it could use.</source>
        <translation>인근 역에는 쓸 수 있는 대피선이 없습니다.</translation>
    </message>
    <message>
        <source>Conflicts: {before} before, {after} after. Trains changed: {count}.</source>
        <translation>경합 {before}건 → {after}건. 변경 열차 {count}편.</translation>
    </message>
    <message>
        <source>Beyond the usual limits, for want of another way</source>
        <translation>부득이 운행 기준을 벗어난 곳</translation>
    </message>
    <message>
        <source>Trains that leave their pattern</source>
        <translation>등간격에서 벗어나는 열차</translation>
    </message>
    <message>
        <source>Changes</source>
        <translation>변경 내용</translation>
    </message>
    <message>
        <source>Still looking for a better answer…</source>
        <translation>더 나은 안을 찾는 중…</translation>
    </message>
    <message>
        <source>Could not be resolved</source>
        <translation>해소하지 못한 경합</translation>
    </message>
    <message>
        <source>Not resolved yet</source>
        <translation>아직 남은 경합</translation>
    </message>
    <message>
        <source>The search reached its limit. Resolving again goes on from here.</source>
        <translation>탐색 한도에 이르렀습니다. 적용한 뒤 경합 해소를 다시 실행하면 이어서 찾습니다.</translation>
    </message>
    <message>
        <source>Only locked trains are concerned.</source>
        <translation>잠긴 열차만 관련된 경합입니다.</translation>
    </message>
    <message>
        <source>resolve all conflicts, keeping repeating patterns</source>
        <translation>등간격 운행을 유지하면서 모든 경합을 해소</translation>
    </message>
    <message>
        <source>search for so long (default: 10; with --resolve, a fixed amount of work)</source>
        <translation>탐색 시간 (기본값: 10, --resolve에서는 정해진 계산량)</translation>
    </message>
    <message>
        <source>Such as 07:00-09:00</source>
        <translation>예: 07:00-09:00</translation>
    </message>
    <message>
        <source>no order of these trains was found that fits a cycle of {cycle} with these loops</source>
        <translation>현재 대피선으로는 {cycle} 주기에 맞는 열차 순서를 찾지 못했습니다</translation>
    </message>
    <message>
        <source>{cause}; the shortest cycle that was found is {cycle}</source>
        <translation>{cause}. 찾은 최소 주기는 {cycle}입니다</translation>
    </message>
    <message>
        <source>other trains or maintenance windows block every path in these hours</source>
        <translation>이 시간대에는 다른 열차나 차단시간에 지장되어 열차를 넣을 수 없습니다</translation>
    </message>
    <message>
        <source>a cycle of {cycle} needs a stand longer than the limit of {stand}</source>
        <translation>{cycle} 주기에 맞추려면 정차 한도 {stand}을(를) 넘겨야 합니다</translation>
    </message>
    <message>
        <source>a cycle of {cycle} needs an overtake that the limit on overtaking forbids</source>
        <translation>{cycle} 주기에 맞추려면 추월 제한을 풀어야 합니다</translation>
    </message>
    <message>
        <source>a cycle of {cycle} fits only if the classes are not spread evenly</source>
        <translation>{cycle} 주기에 맞추려면 '종별마다 고르게 배치'를 꺼야 합니다</translation>
    </message>
    <message>
        <source>a cycle of {cycle} fits only with a smaller buffer</source>
        <translation>{cycle} 주기에 맞추려면 여유시분을 줄여야 합니다</translation>
    </message>
    <message>
        <source>a cycle of {cycle} fits only without the limits on both standing and overtaking</source>
        <translation>{cycle} 주기에 맞추려면 정차 한도와 추월 제한을 모두 풀어야 합니다</translation>
    </message>
    <message>
        <source>in the way: {trains}</source>
        <translation>지장 열차: {trains}</translation>
    </message>
    <message>
        <source>the limit on overtaking forbids a change of order with {trains}</source>
        <translation>추월 제한 때문에 순서를 바꿀 수 없는 열차: {trains}</translation>
    </message>
    <message>
        <source>{where} is closed for maintenance</source>
        <translation>{where} 구간은 차단 중입니다</translation>
    </message>
    <message>
        <source>a path is free at {time}</source>
        <translation>{time} 출발은 가능합니다</translation>
    </message>
    <message>
        <source>The time limit cut the search short, so another run may give another diagram.</source>
        <translation>제한 시간에 걸려 탐색을 중단했습니다. 다시 실행하면 다른 운행도표가 나올 수 있습니다.</translation>
    </message>
    <message>
        <source>The shortest cycle found for these trains is {cycle}: a train every {interval}.</source>
        <translation>이 열차들로 찾은 최소 주기는 {cycle}, 운행 간격은 {interval}입니다.</translation>
    </message>
    <message>
        <source>Without the limits on standing and overtaking it could be {cycle}: they cost {share} of the trains.</source>
        <translation>정차 한도와 추월 제한이 없으면 주기는 {cycle}까지 줄어듭니다. 제한 때문에 열차 횟수가 {share} 적습니다.</translation>
    </message>
    <message>
        <source>With a new loop at {place} the shortest cycle would be {cycle}.</source>
        <translation>{place}에 대피선을 신설하면 최소 주기는 {cycle}입니다.</translation>
    </message>
    <message>
        <source>All wait on the way; the slowest loses {time}.</source>
        <translation>모두 도중에 대기하며, 손실 시분은 최대 {time}입니다.</translation>
    </message>
    <message>
        <source>No way was found to fit the whole pattern. Try a longer interval, fewer trains or another loop.</source>
        <translation>등간격 운행 전체를 맞출 방법을 찾지 못했습니다. 운행 간격을 늘리거나, 열차를 줄이거나, 대피선을 추가해 보십시오.</translation>
    </message>
    <message>
        <source>At their own speeds, in the same order, they could run every {interval}.</source>
        <translation>같은 순서로 종별 본래의 속도로 운전하면 최소 운행 간격은 {interval}입니다.</translation>
    </message>
    <message>
        <source>try other hours, or fill the line, which fits each train in on its own</source>
        <translation>시간대를 바꾸거나, 열차를 한 편씩 끼워 넣는 '열차 채우기'를 쓰십시오</translation>
    </message>
    <message>
        <source>in the same hours, as one mirror image</source>
        <translation>같은 시간대에 전체를 대칭으로</translation>
    </message>
    <message>
        <source>each after its own train has arrived and turned</source>
        <translation>열차마다 도착해 반복한 직후에</translation>
    </message>
    <message>
        <source>About minute 0, an arrival at :45 becomes a departure at :15. On single track, choose a minute at which the train stands at a loop.</source>
        <translation>0분을 기준으로 하면 45분 도착은 15분 출발이 됩니다. 단선에서는 열차가 교행역에 서 있는 분을 고르십시오.</translation>
    </message>
    <message>
        <source>Minute of symmetry</source>
        <translation>대칭 기준 (매시 몇 분)</translation>
    </message>
    <message>
        <source>Return trains run</source>
        <translation>반대 방향 열차</translation>
    </message>
    <message>
        <source>It also holds for a time that is dragged on the diagram</source>
        <translation>운행도표에서 시각을 끌 때에도 적용됩니다</translation>
    </message>
    <message>
        <source>Shift: jump to a free path · Alt: no snapping</source>
        <translation>Shift: 빈 슬롯으로 이동 · Alt: 맞춤 끄기</translation>
    </message>
    <message>
        <source>Later times go along · Ctrl: earlier ones · Ctrl+Shift: none · Alt: no snapping</source>
        <translation>뒤 시각도 함께 이동 · Ctrl: 앞 시각과 함께 · Ctrl+Shift: 이 시각만 · Alt: 맞춤 끄기</translation>
    </message>
    <message>
        <source>Earlier times go along · Shift: later ones · Ctrl+Shift: none · Alt: no snapping</source>
        <translation>앞 시각도 함께 이동 · Shift: 뒤 시각과 함께 · Ctrl+Shift: 이 시각만 · Alt: 맞춤 끄기</translation>
    </message>
    <message>
        <source>Only this time moves · Shift: later ones too · Ctrl: earlier ones too · Alt: no snapping</source>
        <translation>이 시각만 이동 · Shift: 뒤 시각과 함께 · Ctrl: 앞 시각과 함께 · Alt: 맞춤 끄기</translation>
    </message>
    <message>
        <source>Wheel: zoom time. Shift+wheel, or the wheel over the names: zoom distance. Ctrl+wheel: both.
Drag empty space: pan. Shift+drag there: select many. Ctrl+click: add to the selection.

Drag a train: move it. With Shift it jumps to the nearest free path; with Alt nothing snaps.
Drag a square of the selected train: move that time, and later ones if the timetable's box is ticked.
With Shift later times always go along, with Ctrl earlier ones, and with both none.
Left and right arrows: move by the snap step; with Shift, ten steps. Esc: give up a drag.

Right-click a train at a station: stop, pass, cut short, split, extend. Right-click a conflict mark: fixes.
Click a station's name: its tracks.

Marks on the fine grids: a hook above the line is 15 s, a stroke across it 30 s, a hook below it 45 s.</source>
        <translation>휠: 시간 확대·축소. Shift+휠 또는 역명 위에서 휠: 거리 확대·축소. Ctrl+휠: 둘 다.
빈 곳 끌기: 화면 이동. 빈 곳에서 Shift+끌기: 여러 열차 선택. Ctrl+클릭: 선택에 추가.

열차선 끌기: 열차 이동. Shift를 누르면 가장 가까운 빈 슬롯로 가고, Alt를 누르면 어디에도 맞추지 않습니다.
선택한 열차의 네모 점 끌기: 그 시각을 이동. 시각표에서 선택해 두면 뒤 시각도 함께 옮깁니다.
Shift는 언제나 뒤 시각을, Ctrl은 앞 시각을 함께 옮기고, 둘 다 누르면 그 시각만 옮깁니다.
왼쪽·오른쪽 화살표: 한 단위씩 이동, Shift를 누르면 열 단위. Esc: 끌기 취소.

역 위의 열차선에서 오른쪽 클릭: 정차, 통과, 단축, 나누기, 연장. 경합 표시에서 오른쪽 클릭: 해소안.
역명 클릭: 착발선 보기.

1·2분목의 초 기호: 선 위의 갈고리는 15초, 선을 가로지르는 획은 30초, 선 아래의 갈고리는 45초입니다.</translation>
    </message>
    <message>
        <source>Find a command, station or train</source>
        <translation>명령·역·열차 찾기</translation>
    </message>
    <message>
        <source>A command, a station or a train number; ㄷㄷㄱ finds 동대구</source>
        <translation>명령, 역명 또는 열차번호 (초성 검색: ㄷㄷㄱ → 동대구)</translation>
    </message>
    <message>
        <source>The first {shown} of {count} matches</source>
        <translation>검색 결과 {count}건 중 처음 {shown}건</translation>
    </message>
    <message>
        <source>Matches: {count}</source>
        <translation>검색 결과 {count}건</translation>
    </message>
    <message>
        <source>not available now</source>
        <translation>지금은 사용 불가</translation>
    </message>
    <message>
        <source>"{command}" is not available now.</source>
        <translation>지금은 "{command}" 명령을 쓸 수 없습니다.</translation>
    </message>
    <message>
        <source>Timetables in Excel or CSV</source>
        <translation>Excel·CSV 시각표</translation>
    </message>
    <message>
        <source>Import</source>
        <translation>가져오기</translation>
    </message>
    <message>
        <source>Open as a new diagram</source>
        <translation>새 운행도표로 열기</translation>
    </message>
    <message>
        <source>Previous sheet</source>
        <translation>이전 장</translation>
    </message>
    <message>
        <source>Next sheet</source>
        <translation>다음 장</translation>
    </message>
    <message>
        <source>Whole sheet</source>
        <translation>한 장 전체</translation>
    </message>
    <message>
        <source>while trains run</source>
        <translation>열차 운행 시간대</translation>
    </message>
    <message>
        <source>Drag the frame to move through the day, or its edges to zoom. Double-click shows all.</source>
        <translation>테두리 안을 끌면 시간대가 이동하고, 양 끝을 끌면 확대·축소됩니다. 두 번 클릭하면 전체를 봅니다.</translation>
    </message>
    <message>
        <source>Selected train</source>
        <translation>선택한 열차</translation>
    </message>
    <message>
        <source>Next train, not yet laid</source>
        <translation>설정할 열차 미리 보기</translation>
    </message>
    <message>
        <source>Free slot of a pattern</source>
        <translation>빈 규격선</translation>
    </message>
    <message>
        <source>Spare path</source>
        <translation>여유 슬롯</translation>
    </message>
    <message>
        <source>The same set turns back</source>
        <translation>같은 편성의 반복</translation>
    </message>
    <message>
        <source>Uncertain: rests on estimated or rounded times</source>
        <translation>불확실한 경합 (추정하거나 반올림한 시각)</translation>
    </message>
    <message>
        <source>Where the trains conflict</source>
        <translation>경합하는 구간</translation>
    </message>
    <message>
        <source>Overtake or crossing</source>
        <translation>대피·교행</translation>
    </message>
    <message>
        <source>Stated time</source>
        <translation>입력한 시각</translation>
    </message>
    <message>
        <source>Estimated time</source>
        <translation>추정한 시각</translation>
    </message>
    <message>
        <source>{seconds} s past the minute</source>
        <translation>{seconds}초 기호</translation>
    </message>
    <message>
        <source>Free for a train of this class</source>
        <translation>이 종별의 열차를 넣을 수 있는 시간대</translation>
    </message>
    <message>
        <source>Conflict</source>
        <translation>경합</translation>
    </message>
    <message>
        <source>No groups</source>
        <translation>묶지 않음</translation>
    </message>
    <message>
        <source>Short by</source>
        <translation>부족분</translation>
    </message>
    <message>
        <source>By cause</source>
        <translation>원인별</translation>
    </message>
    <message>
        <source>By place</source>
        <translation>장소별</translation>
    </message>
    <message>
        <source>By train</source>
        <translation>열차별</translation>
    </message>
    <message>
        <source>Waiting train</source>
        <translation>대기 열차</translation>
    </message>
    <message>
        <source>Other train</source>
        <translation>상대 열차</translation>
    </message>
    <message>
        <source>By change</source>
        <translation>변경 내용별</translation>
    </message>
    <message>
        <source>By class</source>
        <translation>종별 기준</translation>
    </message>
    <message>
        <source>Changes to single trains</source>
        <translation>열차별 개별 변경</translation>
    </message>
    <message>
        <source>Of {trains}</source>
        <translation>열차 {trains}</translation>
    </message>
    <message>
        <source>On other lines</source>
        <translation>다른 노선</translation>
    </message>
    <message>
        <source>Other trains</source>
        <translation>그 밖의 열차</translation>
    </message>
    <message>
        <source>Not checked yet.</source>
        <translation>아직 검사하지 않았습니다.</translation>
    </message>
    <message>
        <source>Groups</source>
        <translation>묶는 기준</translation>
    </message>
    <message>
        <source>Copy all</source>
        <translation>모두 복사</translation>
    </message>
    <message>
        <source>Fold all</source>
        <translation>모두 접기</translation>
    </message>
    <message>
        <source>Unfold all</source>
        <translation>모두 펼치기</translation>
    </message>
    <message>
        <source>Choose a row to read it in full.</source>
        <translation>행을 선택하면 자세한 내용이 표시됩니다.</translation>
    </message>
    <message>
        <source>More</source>
        <translation>더 보기</translation>
    </message>
    <message>
        <source>Difference</source>
        <translation>차이</translation>
    </message>
    <message>
        <source>{hours} h</source>
        <translation>{hours}시간</translation>
    </message>
    <message>
        <source>It adds no conflict, but a plan with less delay may exist.</source>
        <translation>새로 생기는 경합은 없으나, 지연이 더 적은 안이 있을 수 있습니다.</translation>
    </message>
    <message>
        <source>It adds no conflict. Looking for a plan with less delay…</source>
        <translation>새로 생기는 경합은 없습니다. 지연이 더 적은 안을 찾는 중…</translation>
    </message>
    <message>
        <source>Keeping the planned order: largest {largest}, together {total}.</source>
        <translation>계획 순서를 유지하면 최대 지연 {largest}, 지연 합계 {total}입니다.</translation>
    </message>
    <message>
        <source>Allowing for the trains' ranks, this plan has {gain:.0%} less delay than that.</source>
        <translation>열차 등급을 감안한 지연은 이 안이 {gain:.0%} 적습니다.</translation>
    </message>
    <message>
        <source>No shorter cycle is possible with these running times, loops and limits.</source>
        <translation>현재 운전시분, 대피선, 제한 조건으로는 주기를 더 줄일 수 없습니다.</translation>
    </message>
    <message>
        <source>It is the shortest cycle that was found; a shorter one may exist.</source>
        <translation>찾은 안 가운데 최소 주기이며, 더 짧은 주기가 있을 수도 있습니다.</translation>
    </message>
    <message>
        <source>delay {time}, allowing for rank</source>
        <translation>지연 {time} (등급 감안)</translation>
    </message>
    <message>
        <source>At the time asked: {conflict}</source>
        <translation>요청한 시각에 출발할 경우: {conflict}</translation>
    </message>
    <message>
        <source>No plan can make the largest delay smaller.</source>
        <translation>최대 지연을 이보다 줄일 수는 없습니다.</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>검색</translation>
    </message>
    <message>
        <source>Back to {name}</source>
        <translation>{name} 화면으로</translation>
    </message>
    <message>
        <source>Proposal</source>
        <translation>작성안</translation>
    </message>
    <message>
        <source>Rescheduling</source>
        <translation>운전정리</translation>
    </message>
    <message>
        <source>Search commands, stations and trains…</source>
        <translation>명령·역·열차 검색…</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>이전 화면</translation>
    </message>
    <message>
        <source>Panels</source>
        <translation>패널</translation>
    </message>
    <message>
        <source>Timetable in a window of its own</source>
        <translation>시각표를 별도 창으로</translation>
    </message>
    <message>
        <source>Reset the layout</source>
        <translation>화면 배치 초기화</translation>
    </message>
    <message>
        <source>&amp;Delays</source>
        <translation>운전정리(&amp;D)</translation>
    </message>
    <message>
        <source>{name} workspace</source>
        <translation>{name} 화면</translation>
    </message>
    <message>
        <source>Draft</source>
        <translation>작성</translation>
    </message>
    <message>
        <source>Print</source>
        <translation>인쇄</translation>
    </message>
    <message>
        <source>Railway</source>
        <translation>선로</translation>
    </message>
    <message>
        <source>Show all tables</source>
        <translation>모든 표 보기</translation>
    </message>
    <message>
        <source>The line is ready for its first train.</source>
        <translation>이제 열차를 그릴 수 있습니다.</translation>
    </message>
    <message>
        <source>First type or paste the stations and their km.</source>
        <translation>먼저 역과 거리를 입력하거나 붙여 넣으십시오.</translation>
    </message>
    <message>
        <source>Draw trains</source>
        <translation>열차 그리기</translation>
    </message>
    <message>
        <source>Infrastructure</source>
        <translation>시설</translation>
    </message>
    <message>
        <source>What results rest on</source>
        <translation>계산 기준</translation>
    </message>
    <message>
        <source>Legend</source>
        <translation>범례</translation>
    </message>
    <message>
        <source>It is closed for maintenance for {closed} a day. With buffers kept, trains may occupy {counted}.</source>
        <translation>차단시간은 하루 {closed}이며, 여유시분까지 빼면 열차가 쓸 수 있는 시간은 {counted}입니다.</translation>
    </message>
    <message>
        <source>{place} sets the figure. Trains concerned: {trains}.</source>
        <translation>{place}에서 선로용량이 결정됩니다. 관련 열차: {trains}.</translation>
    </message>
    <message>
        <source>{name}, where it differs. Unchanged trains are pale.</source>
        <translation>{name}과(와) 다른 열차를 표시합니다. 같은 열차는 흐리게 보입니다.</translation>
    </message>
    <message>
        <source>{name} has the same trains here.</source>
        <translation>이 구간의 열차는 {name}과(와) 같습니다.</translation>
    </message>
    <message>
        <source>Conflicts if it is laid here: {count}</source>
        <translation>여기에 넣으면 경합 {count}건</translation>
    </message>
    <message>
        <source>As the compared timetable has it</source>
        <translation>비교 시각표의 열차</translation>
    </message>
    <message>
        <source>The timetable as it is now</source>
        <translation>현재 시각표</translation>
    </message>
    <message>
        <source>Where the selected train may conflict</source>
        <translation>선택한 열차의 불확실한 경합 구간</translation>
    </message>
    <message>
        <source>Its conflict out of view; click to go there</source>
        <translation>화면 밖의 경합 (클릭하면 이동)</translation>
    </message>
    <message>
        <source>with --resolve: trains may also be moved earlier</source>
        <translation>--resolve에서 열차를 앞당기는 것도 허용</translation>
    </message>
    <message>
        <source>Change them in the plan</source>
        <translation>원래 시각표에서 고치기</translation>
    </message>
    <message>
        <source>Already applied: {entry}</source>
        <translation>반영됨: {entry}</translation>
    </message>
    <message>
        <source>Reading the file</source>
        <translation>파일 읽는 중</translation>
    </message>
    <message>
        <source>Finding each train's way</source>
        <translation>열차 경로 찾는 중</translation>
    </message>
    <message>
        <source>Estimating the times of passes</source>
        <translation>통과 시각 추정 중</translation>
    </message>
    <message>
        <source>Inferring tracks and headways</source>
        <translation>선로와 운전시격 추정 중</translation>
    </message>
    <message>
        <source>Merging the trains</source>
        <translation>열차 합치는 중</translation>
    </message>
    <message>
        <source>Shortening the waits</source>
        <translation>대기 시간 줄이는 중</translation>
    </message>
    <message>
        <source>Evening the gaps</source>
        <translation>열차 간격 조정 중</translation>
    </message>
    <message>
        <source>Finding the cycle</source>
        <translation>주기 찾는 중</translation>
    </message>
    <message>
        <source>Working out what the limits cost</source>
        <translation>제한 조건의 영향 계산 중</translation>
    </message>
    <message>
        <source>Trying new loops</source>
        <translation>대피선 신설 검토 중</translation>
    </message>
    <message>
        <source>Adding paths</source>
        <translation>열차 추가 중</translation>
    </message>
    <message>
        <source>Looking for less delay</source>
        <translation>지연을 더 줄이는 중</translation>
    </message>
    <message>
        <source>Clearing the conflicts</source>
        <translation>경합 해소 중</translation>
    </message>
    <message>
        <source>Checking the timetable</source>
        <translation>시각표 검사 중</translation>
    </message>
    <message>
        <source>Compressing each section</source>
        <translation>구간별 선로용량 산정 중</translation>
    </message>
    <message>
        <source>Finding the busiest hours</source>
        <translation>첨두 시간대 찾는 중</translation>
    </message>
    <message>
        <source>Simulating days with delays</source>
        <translation>지연 모의 실행 중</translation>
    </message>
    <message>
        <source>Simulating more trains, and fewer</source>
        <translation>열차 횟수별 지연 모의 실행 중</translation>
    </message>
    <message>
        <source>Placing the signals</source>
        <translation>신호기 배치 중</translation>
    </message>
    <message>
        <source>Laying out the pages</source>
        <translation>보고서 작성 중</translation>
    </message>
    <message>
        <source>running time</source>
        <translation>운전시분</translation>
    </message>
    <message>
        <source>Run {number} of this train in this direction</source>
        <translation>이 열차의 같은 방향 {number}번째 운행</translation>
    </message>
    <message>
        <source>"{text}" is not minutes and seconds, such as 2:30</source>
        <translation>"{text}"은(는) 2:30 형식의 시분이 아닙니다</translation>
    </message>
    <message>
        <source>Click to select the column</source>
        <translation>클릭하면 열 전체를 선택합니다</translation>
    </message>
    <message>
        <source>Click to show or hide its arrivals</source>
        <translation>클릭하면 도착 시각을 보이거나 숨깁니다</translation>
    </message>
    <message>
        <source>A timetable needs a line of two stations or more.</source>
        <translation>역이 둘 이상인 노선이 있어야 시각표를 입력할 수 있습니다.</translation>
    </message>
    <message>
        <source>Arrivals at every station</source>
        <translation>모든 역의 도착 시각</translation>
    </message>
    <message>
        <source>Running times between stations</source>
        <translation>역간 운전시분</translation>
    </message>
    <message>
        <source>Show rows</source>
        <translation>행 표시</translation>
    </message>
    <message>
        <source>Put the trains in order of time</source>
        <translation>열차를 시각 순으로 정렬합니다</translation>
    </message>
    <message>
        <source>Tutorial</source>
        <translation>따라 하기</translation>
    </message>
    <message>
        <source>Drop a file here to open it</source>
        <translation>파일을 여기에 끌어다 놓으십시오</translation>
    </message>
    <message>
        <source>More columns ({count})</source>
        <translation>열 더 보기 ({count})</translation>
    </message>
    <message>
        <source>Fewer columns</source>
        <translation>기본 열만 보기</translation>
    </message>
    <message>
        <source>Rank 1 goes first. The speed serves where the Stops and times table gives no running time.</source>
        <translation>등급 1이 우선입니다. 속도는 정차역·운전시분 표에 값이 없는 구간에 씁니다.</translation>
    </message>
    <message>
        <source>Add a line on the Lines table first.</source>
        <translation>먼저 노선 표에서 노선을 추가하십시오.</translation>
    </message>
    <message>
        <source>From Track on, a row describes the section to the next station. Grey values come from the Lines table.</source>
        <translation>단·복선 열부터는 다음 역까지의 구간 값입니다. 회색 값은 노선 표에서 온 것입니다.</translation>
    </message>
    <message>
        <source>Empty times come from the Rules table and the Connection waits table.</source>
        <translation>비워 둔 시간은 규칙 표와 접속 대기 표의 값을 씁니다.</translation>
    </message>
    <message>
        <source>Minutes that a row's class waits for a column's. Grey ones are Korail's, or come from the Rules table.</source>
        <translation>행의 종별이 열의 종별을 기다리는 시간(분)입니다. 회색 값은 코레일 기준이거나 규칙 표의 값입니다.</translation>
    </message>
    <message>
        <source>That table also shows the stops and times that a class has learnt from its trains.</source>
        <translation>기존 열차에서 추정한 정차역과 시분도 그 표에 있습니다.</translation>
    </message>
    <message>
        <source>Learnt from the trains of this class. A dwell on the Classes table replaces it at every station.</source>
        <translation>이 종별의 열차에서 추정한 값입니다. 종별 표에 정차시분을 입력하면 모든 역에 그 값을 씁니다.</translation>
    </message>
    <message>
        <source>Overtakes and crossings are not looked for until there are fewer conflicts.</source>
        <translation>경합이 너무 많아 대피와 교행은 검사하지 않았습니다.</translation>
    </message>
    <message>
        <source>These sets are taken to leave their track while they turn: {links}. See the Rules table.</source>
        <translation>다음 편성은 반복하는 동안 착발선을 비운다고 봅니다: {links}. 규칙 표에서 바꿀 수 있습니다.</translation>
    </message>
    <message>
        <source>For a line of EMUs alone, a utilisation of {share} is usual; see the Rules table.</source>
        <translation>전동차 전용선에는 보통 이용 계수 {share}을(를) 적용합니다(규칙 표).</translation>
    </message>
    <message>
        <source>This station's tracks are unknown. Enter them in the Stations table.</source>
        <translation>이 역의 착발선 자료가 없습니다. 정거장 표에 입력하십시오.</translation>
    </message>
    <message>
        <source>Add a line in the Lines table first.</source>
        <translation>먼저 노선 표에 노선을 추가하십시오.</translation>
    </message>
    <message>
        <source>{name} has no rolling stock; choose one in the Rolling stock table</source>
        <translation>{name} 종별에 차량이 없습니다. 차량 표에서 고르십시오</translation>
    </message>
    <message>
        <source>Run (m:ss)</source>
        <translation>운전시분 (분:초)</translation>
    </message>
    <message>
        <source>the Rules table</source>
        <translation>규칙 표</translation>
    </message>
    <message>
        <source>The chosen section</source>
        <translation>선택한 구간</translation>
    </message>
    <message>
        <source>Blocked section</source>
        <translation>불통 구간</translation>
    </message>
    <message>
        <source>Slow order</source>
        <translation>서행 구간</translation>
    </message>
    <message>
        <source>Tight buffer; the larger, the more delay it passes on</source>
        <translation>여유 부족 지점 (클수록 지연 파급이 큼)</translation>
    </message>
    <message>
        <source>Space by running time</source>
        <translation>운전시분 간격</translation>
    </message>
    <message>
        <source>With branches</source>
        <translation>지선 포함</translation>
    </message>
    <message>
        <source>Capacity and load</source>
        <translation>선로용량과 선로이용률</translation>
    </message>
    <message>
        <source>One long page</source>
        <translation>긴 한 장으로</translation>
    </message>
    <message>
        <source>mark the changes since this timetable, or since another file</source>
        <translation>이 시각표 또는 다른 파일과 비교해 바뀐 열차를 표시</translation>
    </message>
    <message>
        <source>there is no other timetable or file "{name}" to compare with; the other timetables are: {names}</source>
        <translation>비교할 다른 시각표나 파일 "{name}"이(가) 없습니다. 다른 시각표: {names}</translation>
    </message>
    <message>
        <source>{stations}; further branches: {count}</source>
        <translation>{stations} 외 지선 {count}개</translation>
    </message>
    <message>
        <source>by running time</source>
        <translation>운전시분 비례</translation>
    </message>
    <message>
        <source>true to distance</source>
        <translation>거리 비례</translation>
    </message>
    <message>
        <source>all days together</source>
        <translation>모든 요일</translation>
    </message>
    <message>
        <source>Compared against</source>
        <translation>비교 대상</translation>
    </message>
    <message>
        <source>{mm:.4g} mm an hour</source>
        <translation>1시간 {mm:.4g} mm</translation>
    </message>
    <message>
        <source>Station spacing</source>
        <translation>역 간격</translation>
    </message>
    <message>
        <source>Branch at {station}: {lines}</source>
        <translation>{station}에서 분기: {lines}</translation>
    </message>
    <message>
        <source>the branches do not fit on one sheet; use larger paper or several sheets</source>
        <translation>지선이 한 장에 들어가지 않습니다. 더 큰 용지를 쓰거나 여러 장으로 나누십시오</translation>
    </message>
    <message>
        <source>sheet {number}</source>
        <translation>{number}쪽</translation>
    </message>
    <message>
        <source>from {station}</source>
        <translation>{station}발</translation>
    </message>
    <message>
        <source>to {station}</source>
        <translation>{station}행</translation>
    </message>
    <message>
        <source>Trains with no room for a number: {count}</source>
        <translation>자리가 없어 번호를 적지 못한 열차 {count}편</translation>
    </message>
    <message>
        <source>From or to notes with no room: {count}</source>
        <translation>자리가 없어 생략한 시발·종착역 표기 {count}개</translation>
    </message>
    <message>
        <source>Minute digits with no room: {count}</source>
        <translation>자리가 없어 생략한 분 숫자 {count}개</translation>
    </message>
    <message>
        <source>joins, with its origin</source>
        <translation>구간 진입(시발역 표기)</translation>
    </message>
    <message>
        <source>leaves, with its destination</source>
        <translation>구간 진출(종착역 표기)</translation>
    </message>
    <message>
        <source>short stop</source>
        <translation>짧은 정차</translation>
    </message>
    <message>
        <source>stop, arrival estimated</source>
        <translation>정차(도착 시각 추정)</translation>
    </message>
    <message>
        <source>+ between numbers: coupled trains</source>
        <translation>번호 사이의 +: 중련 열차</translation>
    </message>
    <message>
        <source>{days} after a number: sets out on those days only</source>
        <translation>번호 뒤의 {days}: 그 요일에만 운행(시발역 기준)</translation>
    </message>
    <message>
        <source>path before the change</source>
        <translation>변경 전 열차선</translation>
    </message>
    <message>
        <source>small digit: the last of the minute</source>
        <translation>작은 숫자: 분의 끝자리</translation>
    </message>
    <message>
        <source>boxes: blocking times</source>
        <translation>상자: 폐색 점유 시간</translation>
    </message>
    <message>
        <source>Trains left out that only touch one station: {count}</source>
        <translation>한 역만 거쳐 생략한 열차 {count}편</translation>
    </message>
    <message>
        <source>Measuring capacity</source>
        <translation>선로용량 산정 중</translation>
    </message>
    <message>
        <source>Down trains</source>
        <translation>하행</translation>
    </message>
    <message>
        <source>Up trains</source>
        <translation>상행</translation>
    </message>
    <message>
        <source>{mark} assumed</source>
        <translation>{mark} 가정값 사용</translation>
    </message>
    <message>
        <source>capacity · load</source>
        <translation>용량 · 이용률</translation>
    </message>
    <message>
        <source>Station names left out: {count}</source>
        <translation>생략한 역명 {count}곳</translation>
    </message>
    <message>
        <source>Margin figures left out: {count}</source>
        <translation>여백에서 생략한 값 {count}건</translation>
    </message>
    <message>
        <source>capacity: trains a day, one way</source>
        <translation>용량: 편도 1일 선로용량(회)</translation>
    </message>
    <message>
        <source>↓ ↑ down or up trains can be overtaken</source>
        <translation>↓ ↑ 하행·상행 대피 가능</translation>
    </message>
    <message>
        <source>× trains can cross</source>
        <translation>× 교행 가능</translation>
    </message>
    <message>
        <source>( ) inferred</source>
        <translation>( ) 추정</translation>
    </message>
    <message>
        <source>Standard (A3)</source>
        <translation>기본 (A3)</translation>
    </message>
    <message>
        <source>Wall sheet (A0)</source>
        <translation>게시용 (A0)</translation>
    </message>
    <message>
        <source>Desk copy (A4, black and white)</source>
        <translation>탁상용 (A4, 흑백)</translation>
    </message>
    <message>
        <source>Roll plotter</source>
        <translation>롤 플로터</translation>
    </message>
    <message>
        <source>these are not print presets; mend the file or delete it</source>
        <translation>인쇄 프리셋 파일이 아닙니다. 파일을 고치거나 지우십시오</translation>
    </message>
    <message>
        <source>Preset</source>
        <translation>프리셋</translation>
    </message>
    <message>
        <source>Custom settings</source>
        <translation>사용자 설정</translation>
    </message>
    <message>
        <source>Keep these settings under a name, for any document</source>
        <translation>이 설정을 다른 문서에서도 쓰도록 이름을 붙여 저장합니다</translation>
    </message>
    <message>
        <source>Delete the preset "{name}"?</source>
        <translation>프리셋 "{name}"을(를) 삭제하시겠습니까?</translation>
    </message>
    <message>
        <source>Printout</source>
        <translation>인쇄물</translation>
    </message>
    <message>
        <source>Landscape</source>
        <translation>가로 방향</translation>
    </message>
    <message>
        <source>the selected trains</source>
        <translation>선택한 열차</translation>
    </message>
    <message>
        <source>Train numbers, with commas between them</source>
        <translation>열차번호를 쉼표로 구분해 입력하십시오</translation>
    </message>
    <message>
        <source>Hours, day</source>
        <translation>시간대, 요일</translation>
    </message>
    <message>
        <source>Another file…</source>
        <translation>다른 파일…</translation>
    </message>
    <message>
        <source>type a train's number, or select trains in the diagram</source>
        <translation>열차번호를 입력하거나 운행도표에서 열차를 선택하십시오</translation>
    </message>
    <message>
        <source>Export PDF or Excel…</source>
        <translation>PDF, Excel로 내보내기…</translation>
    </message>
    <message>
        <source>Paper and scale</source>
        <translation>용지와 축척</translation>
    </message>
    <message>
        <source>Lines and margins</source>
        <translation>열차선과 여백</translation>
    </message>
    <message>
        <source>Print or export a timetable…</source>
        <translation>시각표 인쇄·내보내기…</translation>
    </message>
    <message>
        <source>the paper size (default: A4)</source>
        <translation>용지 크기 (기본값: A4)</translation>
    </message>
    <message>
        <source>start from these settings: {names}, or a preset saved in the window</source>
        <translation>이 설정에서 시작: {names} 또는 창에서 저장한 프리셋</translation>
    </message>
    <message>
        <source>for SVG and PNG: the PDF's sheets, as OUT-01, OUT-02 and so on</source>
        <translation>SVG, PNG: PDF와 같은 장들을 OUT-01, OUT-02 등으로 저장</translation>
    </message>
    <message>
        <source>without {classes}</source>
        <translation>{classes} 제외</translation>
    </message>
    <message>
        <source>No comparison</source>
        <translation>비교 안 함</translation>
    </message>
    <message>
        <source>{line} against {name}: {new} new, {changed} changed, {withdrawn} withdrawn</source>
        <translation>{line}, {name} 대비: 신설 {new}편, 변경 {changed}편, 폐지 {withdrawn}편</translation>
    </message>
    <message>
        <source>new train</source>
        <translation>신설 열차</translation>
    </message>
    <message>
        <source>changed train</source>
        <translation>변경 열차</translation>
    </message>
    <message>
        <source>withdrawn train</source>
        <translation>폐지 열차</translation>
    </message>
    <message>
        <source>unchanged train</source>
        <translation>변경 없는 열차</translation>
    </message>
    <message>
        <source>It holds no tracks. Its agency, time zone and dates are placeholders, as are the coordinates of stations that have none: replace them before you publish it.</source>
        <translation>선로 정보는 담기지 않습니다. 운영기관, 시간대, 날짜와 좌표가 없는 역의 좌표는 임시 값이므로 공개하기 전에 바꾸십시오.</translation>
    </message>
    <message>
        <source>These are the trips of {date}; {left_out} of other days or routes were left out. Distances are the feed's own, along the line.</source>
        <translation>{date}의 열차입니다. 다른 날짜나 노선의 {left_out}회는 제외했습니다. 거리는 피드에 적힌 선로상 거리입니다.</translation>
    </message>
    <message>
        <source>Runs for which the feed has no distance are taken as straight lines: {count}.</source>
        <translation>피드에 거리가 없어 직선거리로 본 구간: {count}개.</translation>
    </message>
    <message>
        <source>Route types were read as KTDB numbers them: 1 is a metro, 4 a train, 6 a high-speed train.</source>
        <translation>노선 유형을 국가교통DB(KTDB)의 번호로 읽었습니다. 1은 도시철도, 4는 일반철도, 6은 고속철도입니다.</translation>
    </message>
    <message>
        <source>Routes left out ({count}): {names}.</source>
        <translation>제외한 노선({count}개): {names}.</translation>
    </message>
    <message>
        <source>By their kinds, platforms or shapes, these are taken to have separate tracks: {names}.</source>
        <translation>노선 유형, 승강장 또는 선형으로 보아 서로 다른 선로를 쓰는 것으로 보았습니다: {names}.</translation>
    </message>
    <message>
        <source>Stops with no time were given an estimated one, by even running: {count}.</source>
        <translation>시각이 없어 등속 운전으로 시각을 추정한 정차: {count}건.</translation>
    </message>
    <message>
        <source>Turnarounds read from the vehicle workings: {count}.</source>
        <translation>차량 운용에서 읽은 반복: {count}건.</translation>
    </message>
    <message>
        <source>Turnarounds that are quicker than the usual time, and keep their own as the least: {count}.</source>
        <translation>기본 반복시분보다 짧아 그 시분을 최소 반복시분으로 둔 반복: {count}건.</translation>
    </message>
    <message>
        <source>Links of vehicle workings were left out, since their trains do not meet: {count}.</source>
        <translation>앞뒤 열차가 이어지지 않아 제외한 차량 운용 연결: {count}건.</translation>
    </message>
    <message>
        <source>The file's trains differ by date. These are the trains of {first} to {last}; {left_out} of other dates were left out.</source>
        <translation>이 파일은 날짜에 따라 열차가 다릅니다. {first}부터 {last}까지의 열차이며, 다른 날짜의 {left_out}회는 제외했습니다.</translation>
    </message>
    <message>
        <source>Trains that run on no day were left out: {count}.</source>
        <translation>운행일이 없어 제외한 열차: {count}회.</translation>
    </message>
    <message>
        <source>Arrivals at a train's first station on the day before were left out: {count}.</source>
        <translation>열차의 첫 역에 전날 도착하는 것으로 되어 있어 제외한 도착 시각: {count}건.</translation>
    </message>
    <message>
        <source>calendar.txt and calendar_dates.txt give no date for any trip of these routes</source>
        <translation>calendar.txt와 calendar_dates.txt에 이 노선 열차의 운행일이 없습니다</translation>
    </message>
    <message>
        <source>bitMask may hold only the digits 0 and 1</source>
        <translation>bitMask에는 숫자 0과 1만 쓸 수 있습니다</translation>
    </message>
    <message>
        <source>no trains run in the week of {date}; try {other}</source>
        <translation>{date}이(가) 속한 주에는 운행하는 열차가 없습니다. {other}을(를) 지정해 보십시오</translation>
    </message>
    <message>
        <source>for GTFS and railML: this date (default: the busiest)</source>
        <translation>GTFS와 railML에서 읽을 날짜 (기본값: 열차가 가장 많은 날)</translation>
    </message>
    <message>
        <source>Cells with times in {file}: {count} were used, and {left_out} were left out.</source>
        <translation>{file}의 시각 셀 중 {count}개를 사용하고 {left_out}개를 제외했습니다.</translation>
    </message>
    <message>
        <source>Times that only mark where a train does not stop: {count} ({cells}).</source>
        <translation>정차하지 않음을 나타낼 뿐인 시각: {count}개({cells}).</translation>
    </message>
    <message>
        <source>Times in titles, totals and other cells that are not calls: {count} ({cells}).</source>
        <translation>제목, 합계 등 정차·통과가 아닌 셀의 시각: {count}개({cells}).</translation>
    </message>
    <message>
        <source>Times on sheets that were not read: {count} ({cells}).</source>
        <translation>읽지 않은 시트의 시각: {count}개({cells}).</translation>
    </message>
    <message>
        <source>Times that repeat what another cell says: {count} ({cells}).</source>
        <translation>다른 셀과 중복되는 시각: {count}개({cells}).</translation>
    </message>
    <message>
        <source>Times that are out of order, and were left out: {count} ({cells}).</source>
        <translation>순서가 맞지 않아 제외한 시각: {count}개({cells}).</translation>
    </message>
    <message>
        <source>Times that could not be read: {count} ({cells}).</source>
        <translation>읽을 수 없는 시각: {count}개({cells}).</translation>
    </message>
    <message>
        <source>Times that belong to no train or station that was found: {count} ({cells}).</source>
        <translation>어느 열차나 역에도 속하지 않는 시각: {count}개({cells}).</translation>
    </message>
    <message>
        <source>Stations are named like a table's headers: {names} ({count} in all).</source>
        <translation>표의 머리글처럼 보이는 역 이름이 있습니다: {names}(모두 {count}개).</translation>
    </message>
    <message>
        <source>Stations are named like times: {names} ({count} in all).</source>
        <translation>시각처럼 보이는 역 이름이 있습니다: {names}(모두 {count}개).</translation>
    </message>
    <message>
        <source>Stations are named like numbers: {names} ({count} in all).</source>
        <translation>숫자처럼 보이는 역 이름이 있습니다: {names}(모두 {count}개).</translation>
    </message>
    <message>
        <source>{count} of {total} trains zigzag, as if several had been woven into one. {train} runs {stations}.</source>
        <translation>열차 {total}편 중 {count}편이 여러 열차가 하나로 섞인 것처럼 오락가락합니다. {train}의 경로: {stations}.</translation>
    </message>
    <message>
        <source>{count} of {total} trains run the line twice, as if two days or editions had been joined. {train} runs {stations}.</source>
        <translation>열차 {total}편 중 {count}편이 요일이나 개정판이 다른 열차가 합쳐진 것처럼 노선을 두 번 달립니다. {train}의 경로: {stations}.</translation>
    </message>
    <message>
        <source>{count} of {total} trains have no time at their stated terminus. {train} is bound for {terminus}, but its last time is at {station}.</source>
        <translation>열차 {total}편 중 {count}편은 표에 적힌 종착역의 시각이 없습니다. {train}은(는) {terminus}행이지만 마지막 시각은 {station}에 있습니다.</translation>
    </message>
    <message>
        <source>These corrected rows or columns were not found, so they were not corrected: {names}.</source>
        <translation>다음 행이나 열을 찾지 못해 수정을 적용하지 않았습니다: {names}.</translation>
    </message>
    <message>
        <source>Say what a column holds with --column ROLE=HEADER (roles: {roles}), choose sheets with --sheet, or correct the table in the window's import preview and pass that --profile. To open it as it was read, pass --anyway.</source>
        <translation>--column 역할=머리글(역할: {roles})로 열의 내용을 지정하거나, --sheet로 시트를 고르거나, 창의 가져오기 미리 보기에서 표를 수정한 뒤 그 프로필을 --profile로 지정하십시오. 읽은 그대로 열려면 --anyway를 붙이십시오.</translation>
    </message>
    <message>
        <source>the table seems to have been misread.</source>
        <translation>표를 잘못 읽은 것 같습니다.</translation>
    </message>
    <message>
        <source>for a table: choices and corrections saved in the import preview</source>
        <translation>표: 가져오기 미리 보기에서 저장한 선택과 수정</translation>
    </message>
    <message>
        <source>for a table: open it even if it seems to have been misread</source>
        <translation>표: 잘못 읽은 것 같아도 열기</translation>
    </message>
    <message>
        <source>"{name}" cannot be the name of a file, and so not of a profile</source>
        <translation>"{name}"은(는) 파일 이름으로 쓸 수 없어 프로필 이름으로도 쓸 수 없습니다</translation>
    </message>
    <message>
        <source>there is no profile or file "{name}"; saved profiles: {names}</source>
        <translation>"{name}" 프로필이나 파일이 없습니다. 저장된 프로필: {names}</translation>
    </message>
    <message>
        <source>is not an import profile, whose "format" is "{format}"</source>
        <translation>가져오기 프로필이 아닙니다. 프로필의 "format"은 "{format}"입니다</translation>
    </message>
    <message>
        <source>the profile was saved by a later version of diaeditor</source>
        <translation>더 새로운 버전의 diaeditor에서 저장한 프로필입니다</translation>
    </message>
    <message>
        <source>is not a key of a profile</source>
        <translation>프로필에 없는 키입니다</translation>
    </message>
    <message>
        <source>none</source>
        <translation>없음</translation>
    </message>
    <message>
        <source>These columns were recognised by their contents, not their headers: {names}.</source>
        <translation>다음 열은 머리글이 아니라 내용을 보고 알아냈습니다: {names}.</translation>
    </message>
    <message>
        <source>This file writes 00:00 where it has no time. Such cells were left out: {count}.</source>
        <translation>이 파일은 시각이 없는 곳에 00:00을 적습니다. 그래서 제외한 칸: {count}개.</translation>
    </message>
    <message>
        <source>Times past 24:00 that a spreadsheet saved without their seconds: {count}.</source>
        <translation>스프레드시트가 초를 빼고 저장한 24:00 이후 시각: {count}개.</translation>
    </message>
    <message>
        <source>its times ({times}) do not match its stations ({stations})</source>
        <translation>시각({times}개)이 역({stations}개)과 맞지 않습니다</translation>
    </message>
    <message>
        <source>Stations at which separate railways meet, each with its own platforms: {count}.</source>
        <translation>서로 다른 노선이 만나며 노선마다 승강장을 따로 둔 역: {count}곳.</translation>
    </message>
    <message>
        <source>Two railways run between {stations}. Each is taken to have its own tracks there, so their trains are not checked against each other.</source>
        <translation>{stations} 사이를 두 노선이 지납니다. 노선마다 선로가 따로 있다고 보아 두 노선의 열차끼리는 검사하지 않습니다.</translation>
    </message>
    <message>
        <source>Trains with no time at their stated origin or terminus run there in the time that other trains take ({count} in all): {trains}.</source>
        <translation>시발역이나 종착역의 시각이 없는 열차는 다른 열차의 운전시분으로 그 역까지 이었습니다(모두 {count}편): {trains}.</translation>
    </message>
    <message>
        <source>Trains that end short of their stated terminus, since no other train shows the way ({count} in all): {trains}.</source>
        <translation>경로를 알려 주는 다른 열차가 없어 종착역 전에 끝나는 열차(모두 {count}편): {trains}.</translation>
    </message>
    <message>
        <source>Turnarounds made from the table's next trains: {count}.</source>
        <translation>표의 연계열번으로 만든 반복: {count}건.</translation>
    </message>
    <message>
        <source>Trains whose next train is not in the timetable, or does not leave from their terminus after them: {count}.</source>
        <translation>연계 열차가 시각표에 없거나, 도착한 뒤 그 종착역에서 출발하지 않는 열차: {count}편.</translation>
    </message>
    <message>
        <source>Trains of another day or edition were added as the timetable "{name}".</source>
        <translation>요일이나 개정판이 다른 열차를 시각표 "{name}"(으)로 추가했습니다.</translation>
    </message>
    <message>
        <source>The timetable "{name}" of the merged file was not added.</source>
        <translation>합친 파일의 시각표 "{name}"은(는) 추가하지 않았습니다.</translation>
    </message>
    <message>
        <source>Click the heading of a column or a row, and say what it holds.</source>
        <translation>열이나 행의 머리를 눌러 그 내용이 무엇인지 지정하십시오.</translation>
    </message>
    <message>
        <source>This table seems to have been misread.</source>
        <translation>이 표를 잘못 읽은 것 같습니다.</translation>
    </message>
    <message>
        <source>Go back and correct it</source>
        <translation>돌아가서 수정</translation>
    </message>
    <message>
        <source>Open anyway</source>
        <translation>그대로 열기</translation>
    </message>
    <message>
        <source>No profile</source>
        <translation>프로필 없음</translation>
    </message>
    <message>
        <source>From a file…</source>
        <translation>파일에서 선택…</translation>
    </message>
    <message>
        <source>Save as a profile…</source>
        <translation>프로필로 저장…</translation>
    </message>
    <message>
        <source>&amp;Profile</source>
        <translation>프로필(&amp;P)</translation>
    </message>
    <message>
        <source>A row for each call</source>
        <translation>정차마다 한 행</translation>
    </message>
    <message>
        <source>A column for each train</source>
        <translation>열차마다 한 열</translation>
    </message>
    <message>
        <source>A row for each train</source>
        <translation>열차마다 한 행</translation>
    </message>
    <message>
        <source>A train's stops in one cell</source>
        <translation>한 셀에 모든 정차역</translation>
    </message>
    <message>
        <source>Departures by station</source>
        <translation>역별 출발 시각</translation>
    </message>
    <message>
        <source>Arrival or departure</source>
        <translation>착발 구분</translation>
    </message>
    <message>
        <source>Edition</source>
        <translation>개정판</translation>
    </message>
    <message>
        <source>The set's next train</source>
        <translation>연계 열차</translation>
    </message>
    <message>
        <source>Header</source>
        <translation>머리글</translation>
    </message>
    <message>
        <source>A call</source>
        <translation>정차·통과</translation>
    </message>
    <message>
        <source>Not read</source>
        <translation>읽지 않음</translation>
    </message>
    <message>
        <source>Left out: it only marks that the train does not stop.</source>
        <translation>제외: 정차하지 않는다는 표시입니다.</translation>
    </message>
    <message>
        <source>Left out: its row or column does not hold calls.</source>
        <translation>제외: 정차·통과 시각의 행이나 열이 아닙니다.</translation>
    </message>
    <message>
        <source>Left out: this sheet was not read.</source>
        <translation>제외: 읽지 않은 시트입니다.</translation>
    </message>
    <message>
        <source>Left out: another cell says the same.</source>
        <translation>제외: 다른 셀과 중복됩니다.</translation>
    </message>
    <message>
        <source>Left out: it is out of order.</source>
        <translation>제외: 순서가 맞지 않습니다.</translation>
    </message>
    <message>
        <source>Left out: it cannot be read as a time.</source>
        <translation>제외: 시각으로 읽을 수 없습니다.</translation>
    </message>
    <message>
        <source>Left out: it belongs to no train or station that was found.</source>
        <translation>제외: 어느 열차나 역에도 속하지 않습니다.</translation>
    </message>
    <message>
        <source>{name} (recognised)</source>
        <translation>{name} (자동)</translation>
    </message>
    <message>
        <source>As recognised</source>
        <translation>자동 인식</translation>
    </message>
    <message>
        <source>Correct every sheet alike</source>
        <translation>모든 시트에 적용</translation>
    </message>
    <message>
        <source>Next time left out</source>
        <translation>다음 제외 시각</translation>
    </message>
    <message>
        <source>&amp;Form</source>
        <translation>표 형태(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Row</source>
        <translation>행(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;Column</source>
        <translation>열(&amp;C)</translation>
    </message>
    <message>
        <source>No trains were read.</source>
        <translation>읽은 열차가 없습니다.</translation>
    </message>
    <message>
        <source>What was read</source>
        <translation>읽은 내용</translation>
    </message>
    <message>
        <source>Calls whose arrival and departure stood in each other's place were put right: {count}.</source>
        <translation>도착과 출발이 서로 바뀌어 있어 바로잡은 정차: {count}건.</translation>
    </message>
    <message>
        <source>The file has only each station's departures, with no train numbers. They could be chained in only one way with no train overtaking another. Trains made so: {count}.</source>
        <translation>파일에 열차번호 없이 역별 출발 시각만 있습니다. 추월이 없다고 보면 잇는 방법이 하나뿐이어서 그대로 이었습니다. 이렇게 만든 열차: {count}편.</translation>
    </message>
    <message>
        <source>{rows} rows by {columns} columns are too many for a grid</source>
        <translation>{rows}행 {columns}열은 시각표로 읽기에 너무 큽니다</translation>
    </message>
    <message>
        <source>{one} has {count} and {other} has {others}</source>
        <translation>{one}에는 {count}회, {other}에는 {others}회가 있습니다</translation>
    </message>
    <message>
        <source>it is unclear which train from {one} leaves {other} at {time}</source>
        <translation>{time}에 {other}을(를) 출발하는 열차가 {one}의 어느 열차인지 분명하지 않습니다</translation>
    </message>
    <message>
        <source>row {row}: the departures cannot be chained into trains, since {cause}. Add a column of train numbers</source>
        <translation>{row}행: 출발 시각을 열차로 이을 수 없습니다. {cause}. 열차번호 열을 추가하십시오</translation>
    </message>
    <message>
        <source>one of its stops has no time, or one of its times no station</source>
        <translation>시각이 없는 역이나 역이 없는 시각이 있습니다</translation>
    </message>
    <message>
        <source>Turnarounds read from the vehicle workings: {count}. The file gives no least time to turn, so where sets turn faster than the rules allow, the quickest turn at that station is taken.</source>
        <translation>운용에서 읽은 반복: {count}건. 파일에 최소 반복시분이 없으므로, 규칙보다 빨리 반복하는 역에서는 그 역의 가장 짧은 반복시분을 씁니다.</translation>
    </message>
    <message>
        <source>Links in the vehicle workings were left out, as their trains do not meet: {count}.</source>
        <translation>두 열차가 만나지 않아 제외한 운용 연결: {count}건.</translation>
    </message>
    <message>
        <source>Records that go on from another of the same train were joined to it, and take its class: {count}.</source>
        <translation>같은 열차가 이어지는 기록은 앞 기록에 합치고 그 종별을 따랐습니다: {count}건.</translation>
    </message>
    <message>
        <source>The diagram repeats every {hours} hours, but is read as repeating daily. Conflicts may be false, or missed.</source>
        <translation>이 운행도표는 {hours}시간 주기이지만 매일 되풀이되는 것으로 읽었습니다. 없는 경합이 나오거나 있는 경합을 놓칠 수 있습니다.</translation>
    </message>
    <message>
        <source>pyETRC reads only the first line, {name}. qETRC reads them all.</source>
        <translation>pyETRC는 첫 노선인 {name}만 읽습니다. qETRC는 모두 읽습니다.</translation>
    </message>
    <message>
        <source>Turnarounds that close a round, or give a train a second set, are left out: {count}.</source>
        <translation>운용의 첫 열차로 되돌아가거나 한 열차에 둘째 편성을 잇는 반복은 제외됩니다: {count}건.</translation>
    </message>
    <message>
        <source>It does not hold block systems, line data, crossing moves, rolling stock, rules, train lengths, patterns, connections or couplings.</source>
        <translation>폐색 방식, 선로 자료, 평면교차, 차량, 규칙, 열차 길이, 규격, 접속, 중련은 저장되지 않습니다.</translation>
    </message>
    <message>
        <source>It holds turnarounds without their least times.</source>
        <translation>반복은 저장되지만 최소 반복시분은 저장되지 않습니다.</translation>
    </message>
    <message>
        <source>It holds no turnarounds.</source>
        <translation>반복은 저장되지 않습니다.</translation>
    </message>
    <message>
        <source>Lines that run beside another are written as one with it: {count}.</source>
        <translation>다른 노선과 나란한 노선은 그 노선에 합쳐 저장됩니다: {count}개.</translation>
    </message>
    <message>
        <source>The diagram repeats every {days} days. It is laid out from Monday, as many whole times as a week holds. Where it fits only once and days are left over, its last night is not checked against its first morning.</source>
        <translation>이 운행도표는 {days}일 주기입니다. 월요일부터 한 주에 온전히 들어가는 횟수만큼 배치했습니다. 주기가 한 주에 한 번만 들어가고 날이 남으면, 마지막 날 밤과 첫날 아침 사이는 검사하지 않습니다.</translation>
    </message>
    <message>
        <source>A train</source>
        <translation>열차</translation>
    </message>
    <message>
        <source>This is the timetable "{name}". Not checked: {others}; choose one with --timetable.</source>
        <translation>검사한 시각표는 "{name}"입니다. 검사하지 않은 시각표: {others}. --timetable로 고르십시오.</translation>
    </message>
    <message>
        <source>Row {row}: the time {time} of {train} at {station} is a day ahead of those either side, and was read a day earlier.</source>
        <translation>{row}행: {train}의 {station} 시각 {time}이(가) 앞뒤 시각보다 하루 뒤여서 하루 앞당겨 읽었습니다.</translation>
    </message>
    <message>
        <source>the background work could not be started: {reason}</source>
        <translation>백그라운드 작업을 시작하지 못했습니다: {reason}</translation>
    </message>
    <message>
        <source>The network folder or drive cannot be reached</source>
        <translation>네트워크 폴더나 드라이브에 연결할 수 없습니다</translation>
    </message>
    <message>
        <source>It is open in Excel. Close it there, or use another name</source>
        <translation>Excel에서 열려 있습니다. Excel에서 닫거나 다른 이름을 쓰십시오</translation>
    </message>
    <message>
        <source>The name is too long</source>
        <translation>이름이 너무 깁니다</translation>
    </message>
    <message>
        <source>is only Excel's note that a workbook is open; the workbook is {name}</source>
        <translation>통합 문서가 열려 있음을 알리는 Excel의 임시 파일입니다. 통합 문서는 {name}입니다</translation>
    </message>
    <message>
        <source>the disk does not answer</source>
        <translation>디스크가 응답하지 않습니다</translation>
    </message>
    <message>
        <source>Looking for unsaved work…</source>
        <translation>저장하지 않은 작업을 찾는 중…</translation>
    </message>
    <message>
        <source>Saving was cancelled.</source>
        <translation>저장을 취소했습니다.</translation>
    </message>
    <message>
        <source>Your changes are still here, unsaved. You can save them somewhere else.</source>
        <translation>변경 내용은 저장되지 않은 채 그대로 남아 있습니다. 다른 곳에 저장할 수 있습니다.</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>확인</translation>
    </message>
    <message>
        <source>Copy details for a bug report</source>
        <translation>오류 보고용 정보 복사</translation>
    </message>
    <message>
        <source>This has been copied. It holds no timetable data and no file names.</source>
        <translation>아래 내용을 복사했습니다. 시각표 자료나 파일 이름은 들어 있지 않습니다.</translation>
    </message>
    <message>
        <source>The search for fixes failed. Try again.</source>
        <translation>해소 방안을 찾는 중 오류가 났습니다. 다시 시도하십시오.</translation>
    </message>
    <message>
        <source>{option} does not apply to a {ending} file</source>
        <translation>{ending} 파일에는 {option}을(를) 쓸 수 없습니다</translation>
    </message>
    <message>
        <source>must be True or False, not {value}</source>
        <translation>True 또는 False여야 합니다(입력: {value})</translation>
    </message>
    <message>
        <source>must map classes to counts, such as {{"Local": 3, "Express": 1}}</source>
        <translation>{{"일반": 3, "급행": 1}}처럼 종별마다 횟수를 적어야 합니다</translation>
    </message>
    <message>
        <source>there is no track "{name}" at {station}; there are: {known}</source>
        <translation>{station}에는 "{name}" 착발선이 없습니다. 있는 착발선: {known}</translation>
    </message>
    <message>
        <source>{time} is earlier than {before} before it; a train's rows must be in running order, and times after midnight go on from 24:00</source>
        <translation>{time}이(가) 앞 시각 {before}보다 이릅니다. 한 열차의 행은 운행 순서대로 놓고, 자정 이후 시각은 24:00부터 이어서 적으십시오</translation>
    </message>
    <message>
        <source>this is the train's only row; keep all its rows, or none</source>
        <translation>이 열차의 행이 하나뿐입니다. 열차의 행을 모두 남기거나 모두 빼십시오</translation>
    </message>
    <message>
        <source>several stations are called "{name}"; give one of: {ids}</source>
        <translation>이름이 "{name}"인 역이 여럿입니다. 다음 중 하나로 적으십시오: {ids}</translation>
    </message>
    <message>
        <source>a call needs arr, dep or both</source>
        <translation>arr과 dep 중 적어도 하나가 필요합니다</translation>
    </message>
    <message>
        <source>a pass has the same time in arr and dep; for a stop, set passes to False</source>
        <translation>통과는 arr과 dep의 시각이 같아야 합니다. 정차라면 passes를 False로 바꾸십시오</translation>
    </message>
    <message>
        <source>{column} is "{value}" here, but "{usual}" in other rows of the same train</source>
        <translation>{column} 값이 이 행에서는 "{value}"인데 같은 열차의 다른 행에서는 "{usual}"입니다</translation>
    </message>
    <message>
        <source>row {row} at position {position} (train {number}, {station})</source>
        <translation>{row}행, 위치 {position}({number} 열차, {station})</translation>
    </message>
    <message>
        <source>row {row} (train {number}, {station})</source>
        <translation>{row}행({number} 열차, {station})</translation>
    </message>
    <message>
        <source>a DataFrame of calls is needed, not {value}</source>
        <translation>정차·통과를 담은 DataFrame이 필요합니다(입력: {value})</translation>
    </message>
    <message>
        <source>must be text or a whole number, not {value}</source>
        <translation>문자열 또는 정수여야 합니다(입력: {value})</translation>
    </message>
    <message>
        <source>must be a Timedelta from the start of the day, not {value}</source>
        <translation>그날 0시부터 잰 Timedelta여야 합니다(입력: {value})</translation>
    </message>
    <message>
        <source>is before 00:00; add a day to the train's times, and move its days back by one</source>
        <translation>00:00보다 이릅니다. 열차의 시각에 하루를 더하고 운행 요일을 하루 앞당기십시오</translation>
    </message>
    <message>
        <source>must be less than {count} days</source>
        <translation>{count}일 미만이어야 합니다</translation>
    </message>
    <message>
        <source>the column "{name}" looks like a misspelling of "{meant}"</source>
        <translation>"{name}" 열은 "{meant}"을(를) 잘못 적은 것으로 보입니다</translation>
    </message>
    <message>
        <source>one column "{name}" is needed, but the frame has {count}</source>
        <translation>"{name}" 열이 하나 있어야 하는데 표에는 {count}개 있습니다</translation>
    </message>
    <message>
        <source>{one} and {other} cannot be given together</source>
        <translation>{one}과(와) {other}은(는) 함께 쓸 수 없습니다</translation>
    </message>
    <message>
        <source>must be ({form}), not {value}</source>
        <translation>({form}) 형식이어야 합니다(입력: {value})</translation>
    </message>
    <message>
        <source>{line}: the times as the file states them. Not yet checked for conflicts.</source>
        <translation>{line}: 파일에 적힌 시각 그대로입니다. 아직 경합을 검사하지 않았습니다.</translation>
    </message>
    <message>
        <source>Counting the sets…</source>
        <translation>소요 편성 수를 세는 중…</translation>
    </message>
    <message>
        <source>the frame is from the timetable "{source}", but would replace "{target}"; say which with timetable=</source>
        <translation>이 표는 시각표 "{source}"에서 가져온 것인데 "{target}"을(를) 덮어쓰게 됩니다. timetable=로 시각표를 지정하십시오</translation>
    </message>
    <message>
        <source>no printer is installed; export a PDF instead</source>
        <translation>설치된 프린터가 없습니다. PDF로 내보내십시오</translation>
    </message>
    <message>
        <source>Loading…</source>
        <translation>불러오는 중…</translation>
    </message>
    <message>
        <source>The time {time} of {train} at {station} is a day ahead of those either side, and was read a day earlier.</source>
        <translation>{train}의 {station} 시각 {time}이(가) 앞뒤 시각보다 하루 뒤여서 하루 앞당겨 읽었습니다.</translation>
    </message>
    <message>
        <source>Times that were a day ahead of those either side, and read a day earlier: {count}.</source>
        <translation>앞뒤 시각보다 하루 뒤여서 하루 앞당겨 읽은 시각: {count}개.</translation>
    </message>
    <message>
        <source>Jecheon: a junction and a single-track branch, for the tutorial</source>
        <translation>제천: 분기역과 단선 지선, 따라 하기용</translation>
    </message>
    <message>
        <source>Help for what is in use</source>
        <translation>현재 화면 도움말</translation>
    </message>
    <message>
        <source>Search the manual</source>
        <translation>설명서 검색</translation>
    </message>
    <message>
        <source>Previous page</source>
        <translation>이전 페이지</translation>
    </message>
    <message>
        <source>Next page</source>
        <translation>다음 페이지</translation>
    </message>
    <message>
        <source>Places found: {count}</source>
        <translation>검색 결과 {count}건</translation>
    </message>
    <message>
        <source>Nothing found. Try fewer or other words.</source>
        <translation>검색 결과가 없습니다. 검색어를 줄이거나 바꿔 보십시오.</translation>
    </message>
    <message>
        <source>This page of the manual is missing. Install diaeditor again to restore it.</source>
        <translation>설명서의 이 페이지가 없습니다. diaeditor를 다시 설치하면 복구됩니다.</translation>
    </message>
    <message>
        <source>The rule behind this conflict</source>
        <translation>이 경합의 판정 규칙</translation>
    </message>
    <message>
        <source>Why it is uncertain</source>
        <translation>불확실한 이유</translation>
    </message>
    <message>
        <source>The rules that are checked</source>
        <translation>경합 판정 규칙</translation>
    </message>
    <message>
        <source>What stated, known and assumed mean</source>
        <translation>입력값, 확인값, 가정값의 뜻</translation>
    </message>
    <message>
        <source>How capacity is worked out</source>
        <translation>선로용량 산정 방법</translation>
    </message>
    <message>
        <source>This edit: same capacity</source>
        <translation>이번 편집: 선로용량 그대로</translation>
    </message>
    <message>
        <source>This edit: {old} → {new}, {stretch}</source>
        <translation>이번 편집: {old} → {new}, {stretch}</translation>
    </message>
    <message>
        <source>a loop</source>
        <translation>대피선</translation>
    </message>
    <message>
        <source>Passenger workbook to import…</source>
        <translation>가져올 여객 시각표…</translation>
    </message>
    <message>
        <source>Freight table to import…</source>
        <translation>가져올 화물 시각표…</translation>
    </message>
    <message>
        <source>Day types that differ only in case or a final mark were read as one: {names}.</source>
        <translation>대소문자나 끝의 부호만 다른 요일 구분은 같은 것으로 읽었습니다: {names}.</translation>
    </message>
    <message>
        <source>These names are not on the known railway, and were taken as new stations: {names} ({count} in all).</source>
        <translation>철도망에 없는 이름 {count}개를 새 역으로 읽었습니다: {names}.</translation>
    </message>
    <message>
        <source>For a train that is between stations when it begins, it applies from the next station.</source>
        <translation>시작 시각에 역 사이를 달리고 있는 열차에는 다음 역부터 적용됩니다.</translation>
    </message>
    <message>
        <source>Times are to (↓) and from (↑) the next station, in seconds or as 2:30. Grey ones come from the rolling stock or the speed.</source>
        <translation>↓는 다음 역까지, ↑는 다음 역부터의 운전시분입니다. 초 또는 2:30 형식으로 입력합니다. 회색은 차량 성능이나 속도로 구한 값입니다.</translation>
    </message>
    <message>
        <source>That is the capacity of this order of trains and these overtakes, not the most that the line can carry. A fast train needs a long gap behind a slow one that it does not overtake. So a longer cycle, with fewer overtakes, can run fewer trains and still show a high load.</source>
        <translation>이 열차 순서와 대피를 그대로 둔 선로용량이며, 노선의 최대 용량은 아닙니다. 빠른 열차는 추월하지 않는 느린 열차와 간격을 크게 두어야 합니다. 그래서 주기가 길어 대피가 줄면, 열차가 적어도 선로이용률은 높을 수 있습니다.</translation>
    </message>
    <message>
        <source>The time limit cut the search short, so more paths may fit.</source>
        <translation>시간 제한으로 탐색을 도중에 끝냈으므로 열차가 더 들어갈 수 있습니다.</translation>
    </message>
    <message>
        <source>{trains} and {count} more</source>
        <translation>{trains} 외 {count}편</translation>
    </message>
</context>
</TS>
